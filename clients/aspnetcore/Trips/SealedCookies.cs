using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Trips;

/// <summary>Cookies that only this app can read or make, and whose content can be taken once.</summary>
internal sealed class SealedCookies(IDataProtectionProvider protection, TimeProvider clock)
{
    private static readonly ChunkingCookieManager _cookies = new();

    private readonly ConcurrentDictionary<string, DateTimeOffset> _takenUntil = [];
    private DateTimeOffset _nextSweep;

    public void Write<T>(HttpContext http, string name, T content, TimeSpan lifetime)
    {
        var text = JsonSerializer.Serialize(new Envelope<T>(RandomTokens.New(), clock.GetUtcNow() + lifetime, content));
        var options = OptionsFor(http);
        options.MaxAge = lifetime;
        _cookies.AppendResponseCookie(http, name, ProtectorFor(name).Protect(text), options);
    }

    public T? Peek<T>(HttpContext http, string name)
        where T : class => Open<T>(http, name)?.Content;

    /// <summary>The browser is told to drop it, and this process refuses a copy.</summary>
    public T? Take<T>(HttpContext http, string name)
        where T : class
    {
        if (Open<T>(http, name) is not { } envelope)
        {
            return null;
        }

        Delete(http, name);
        Sweep();
        var isFirstUse = _takenUntil.TryAdd(envelope.Id, envelope.ExpiresAt);
        return isFirstUse ? envelope.Content : null;
    }

    public static void Delete(HttpContext http, string name) => _cookies.DeleteCookie(http, name, OptionsFor(http));

    // Lax, or it would not come back from the server with the verdict.
    private static CookieOptions OptionsFor(HttpContext http) =>
        new() { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = http.Request.IsHttps, IsEssential = true, Path = Urls.Home(http) };

    private IDataProtector ProtectorFor(string name) => protection.CreateProtector("TwoFactorBlazor.Trips", name);

    private Envelope<T>? Open<T>(HttpContext http, string name)
    {
        if (_cookies.GetRequestCookie(http, name) is not { } text)
        {
            return null;
        }

        try
        {
            var envelope = JsonSerializer.Deserialize<Envelope<T>>(ProtectorFor(name).Unprotect(text));
            return envelope?.ExpiresAt > clock.GetUtcNow() ? envelope : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    private void Sweep()
    {
        var now = clock.GetUtcNow();
        if (now < _nextSweep)
        {
            return;
        }

        _nextSweep = now.AddMinutes(1);
        foreach (var entry in _takenUntil.Where(entry => entry.Value <= now))
        {
            _takenUntil.TryRemove(entry);
        }
    }

    private sealed record Envelope<T>(string Id, DateTimeOffset ExpiresAt, T Content);
}
