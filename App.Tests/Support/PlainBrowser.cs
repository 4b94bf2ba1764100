using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TwoFactorBlazor.Tests.Support;

internal sealed record Reply(int Status, string Body, Dictionary<string, string> Headers)
{
    public string? Location => Headers.GetValueOrDefault("Location") ?? Headers.GetValueOrDefault("Refresh")?.Split("url=", 2)[1];

    public string Token => Location!.Split("/second-step?handoff=")[1];

    public JsonNode HandOff => JsonNode.Parse(Base64Url.DecodeFromChars(Token.Split('.')[1]))!;

    public string? this[string claim] => HandOff[claim]?.ToString();
}

/// <summary>A browser at an app with an adapter, which follows nothing by itself. It makes the server's verdicts by hand.</summary>
internal class PlainBrowser(Uri site, string serverUrl, TimeProvider clock, string pathBase = "")
{
    public const string Key = "a key that both sides share, long enough";

    public CookieContainer Cookies { get; } = new() { PerDomainCapacity = 180 };

    public static string Signature(string signed, string key) =>
        Base64Url.EncodeToString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), Encoding.ASCII.GetBytes(signed)));

    public T CopyInto<T>(T other)
        where T : PlainBrowser
    {
        foreach (var cookie in Cookies.GetAllCookies().ToList())
        {
            other.Cookies.Add(new System.Net.Cookie(cookie.Name, cookie.Value, cookie.Path, cookie.Domain));
        }

        return other;
    }

    public Task<Reply> OpenAsync(string url, string from = "same-origin") =>
        SendAsync(HttpMethod.Get, url, "Sec-Fetch-Mode: navigate", "Sec-Fetch-Dest: document", $"Sec-Fetch-Site: {from}");

    public Task<Reply> FetchAsync(string url) => SendAsync(HttpMethod.Get, url, "Sec-Fetch-Mode: cors");

    public Task<Reply> PostAsync(string url) => SendAsync(HttpMethod.Post, url, "Sec-Fetch-Mode: cors");

    public Task<Reply> ComeBackAsync(Reply departure, Action<JsonObject>? change = null) => OpenAsync(VerdictFor(departure, change), "cross-site");

    /// <param name="change">It may also change <c>typ</c> and <c>key</c>, which are no claims.</param>
    public string VerdictFor(Reply departure, Action<JsonObject>? change = null)
    {
        var now = clock.GetUtcNow().ToUnixTimeSeconds();
        var claims = new JsonObject
        {
            ["typ"] = "verdict+jwt",
            ["key"] = Key,
            ["iss"] = serverUrl,
            ["aud"] = "shop",
            ["sub"] = departure["sub"],
            ["nonce"] = departure["nonce"],
            ["resume"] = "opaque text",
            ["proof"] = "authenticator",
            ["auth_time"] = now,
            ["iat"] = now,
            ["exp"] = now + 120,
        };
        change?.Invoke(claims);
        claims.Remove("typ", out var type);
        claims.Remove("key", out var key);
        var signed = $"{Encode(new { alg = "HS256", typ = (string?)type })}.{Encode(claims)}";
        return $"{pathBase}/.twofactor/back?verdict={signed}.{Signature(signed, (string)key!)}";
    }

    public Task<Reply> SendAsync(HttpMethod method, string url, params string[] headers) => SendAsync(method, url, content: null, headers);

    protected async Task<Reply> SendAsync(HttpMethod method, string url, HttpContent? content, string[] headers)
    {
        using var client = new HttpClient(new SocketsHttpHandler { CookieContainer = Cookies, AllowAutoRedirect = false, UseProxy = false });
        using var request = new HttpRequestMessage(method, new Uri(site, url)) { Content = content };
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        using var response = await client.SendAsync(request);
        var answered = response.Headers.NonValidated.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        return new Reply((int)response.StatusCode, await response.Content.ReadAsStringAsync(), answered);
    }

    private static string Encode(object part) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(part));
}
