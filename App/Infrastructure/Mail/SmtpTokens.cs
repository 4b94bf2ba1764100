using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure.Mail;

internal sealed class SmtpTokenException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>Gets and keeps the access token for XOAUTH2, by client credentials or a refresh token.</summary>
internal sealed class SmtpTokens(Database database, KeyRing keys, TimeProvider clock) : IDisposable
{
    private const int MaxAnswerBytes = 100_000;

    private readonly SemaphoreSlim _oneAtATime = new(1, 1);
    private (string Token, DateTimeOffset RenewAt)? _current;

    public async Task<string> GetAsync(SmtpOAuth oauth, CancellationToken ct)
    {
        await _oneAtATime.WaitAsync(ct);
        try
        {
            if (_current is { } kept && kept.RenewAt > clock.GetUtcNow())
            {
                return kept.Token;
            }

            var fresh = await FetchAsync(oauth, ct);
            _current = fresh;
            return fresh.Token;
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    public void Forget() => _current = null;

    public void Dispose() => _oneAtATime.Dispose();

    /// <summary>Named after the one in the settings, so that putting another there starts afresh.</summary>
    private static string StoredName(SmtpOAuth oauth) => $"smtp-refresh/{Tokens.Hash(oauth.RefreshToken!)[..16]}";

    private static async Task<JsonObject> AskAsync(Uri url, Dictionary<string, string?> form, CancellationToken ct)
    {
        using var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false });
        client.MaxResponseContentBufferSize = MaxAnswerBytes;
        using var content = new FormUrlEncodedContent(form.Where(field => field.Value is not null));
        try
        {
            using var response = await client.PostAsync(url, content, ct);
            return JsonSerializer.Deserialize<JsonObject>(await response.Content.ReadAsStringAsync(ct)) ?? [];
        }
        catch (HttpRequestException error)
        {
            throw new SmtpTokenException($"The token server cannot be reached: {error.GetBaseException().Message}", error);
        }
        catch (JsonException error)
        {
            throw new SmtpTokenException("The token server did not answer in JSON.", error);
        }
    }

    private async Task<(string Token, DateTimeOffset RenewAt)> FetchAsync(SmtpOAuth oauth, CancellationToken ct)
    {
        var refreshToken = oauth.RefreshToken is null ? null : await NewestRefreshTokenAsync(oauth);
        var form = new Dictionary<string, string?>
        {
            ["grant_type"] = refreshToken is null ? "client_credentials" : "refresh_token",
            ["client_id"] = oauth.ClientId,
            ["client_secret"] = oauth.ClientSecret,
            ["scope"] = oauth.Scope,
            ["refresh_token"] = refreshToken,
        };
        var answer = await AskAsync(oauth.TokenUrl, form, ct);
        if (answer["access_token"]?.ToString() is not { Length: > 0 } token)
        {
            var description = answer["error_description"]?.ToString().Split('\r', '\n')[0];
            throw new SmtpTokenException($"The token server gave no token: {answer["error"]} {description}".Trim());
        }

        if (refreshToken is not null && answer["refresh_token"]?.ToString() is { Length: > 0 } next && next != refreshToken)
        {
            await StoreAsync(oauth, next);
        }

        // At half its life, so that it outlasts any conversation that starts with it.
        var seconds = int.TryParse(answer["expires_in"]?.ToString(), out var lifetime) ? lifetime / 2 : 0;
        return (token, clock.GetUtcNow().AddSeconds(seconds));
    }

    private async Task<string> NewestRefreshTokenAsync(SmtpOAuth oauth)
    {
        var name = StoredName(oauth);
        if (!keys.AreLoaded)
        {
            throw new SmtpTokenException("A refresh token is kept in the database, so start the server once first.");
        }

        await using var db = database.Open();
        var stored = await db.StoredKeys.AsNoTracking().SingleOrDefaultAsync(key => key.Name == name);
        return stored is null
            ? oauth.RefreshToken!
            : Encoding.UTF8.GetString(keys.Decrypt(stored.EncryptedValue, StoredKey.RowOf(name)));
    }

    /// <summary>A server that gives a new refresh token lets the old one lapse.</summary>
    private Task StoreAsync(SmtpOAuth oauth, string refreshToken) => database.WriteAsync(async db =>
    {
        var name = StoredName(oauth);
        await db.StoredKeys.Where(key => key.Name == name).ExecuteDeleteAsync();
        var encrypted = keys.Encrypt(Encoding.UTF8.GetBytes(refreshToken), StoredKey.RowOf(name));
        db.Add(new StoredKey { Name = name, EncryptedValue = encrypted });
    });
}
