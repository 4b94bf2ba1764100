using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TwoFactorBlazor.Tests.Support;

internal sealed record Reply(int Status, string Body, Dictionary<string, string> Headers)
{
    private const string HandOffPath = "/second-step?handoff=";

    public string? Location => Headers.GetValueOrDefault("Location") ?? Headers.GetValueOrDefault("Refresh")?.Split("url=", 2)[1];

    /// <summary>It sends the browser to the server.</summary>
    public bool IsDeparture => Location?.Contains(HandOffPath, StringComparison.Ordinal) == true;

    public string Token => IsDeparture
        ? Location!.Split(HandOffPath)[1]
        : throw new InvalidOperationException($"Expected a hand-off, but got {this}");

    public JsonObject HandOff => PlainBrowser.ClaimsOf(Token);

    public string? this[string claim] => HandOff[claim]?.ToString();

    public double? Time(string claim) => (double?)HandOff[claim];

    public override string ToString() => $"{Status} to \"{Location}\": {Body}";
}

/// <summary>A browser at an app with an adapter, which follows nothing by itself. It makes the server's verdicts by hand.</summary>
internal class PlainBrowser(Uri site, string serverUrl, TimeProvider clock, string pathBase = "")
{
    public const string Key = "a key that both sides share, long enough";
    public const string AcceptsPages = "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";

    public CookieContainer Cookies { get; } = new() { PerDomainCapacity = 180 };

    /// <summary>The <c>Host</c> header, if it is not the site's own.</summary>
    public string? Host { get; set; }

    public static string Signature(string signed, string key) =>
        Base64Url.EncodeToString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), Encoding.ASCII.GetBytes(signed)));

    /// <param name="parts">The claims, with <c>key</c> and the header's <c>typ</c> and <c>crit</c> among them.</param>
    public static string Sign(JsonObject parts)
    {
        var claims = parts.DeepClone().AsObject();
        claims.Remove("key", out var key);
        claims.Remove("typ", out var type);
        claims.Remove("crit", out var critical);
        var header = new JsonObject { ["alg"] = "HS256", ["typ"] = type };
        if (critical is not null)
        {
            header["crit"] = critical;
        }

        var signed = $"{Encode(header)}.{Encode(claims)}";
        return $"{signed}.{Signature(signed, (string)key!)}";
    }

    public static JsonObject ClaimsOf(string token) => Decode(token.Split('.')[1]);

    /// <summary>Whether it is signed with <see cref="Key"/>, and has that <c>typ</c>.</summary>
    public static bool IsSignedAs(string type, string token) =>
        token.Split('.') is [var header, var claims, var signature]
        && signature == Signature($"{header}.{claims}", Key)
        && (string?)Decode(header)["alg"] == "HS256"
        && (string?)Decode(header)["typ"] == type;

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
        SendAsync(HttpMethod.Get, url, AcceptsPages, "Sec-Fetch-Mode: navigate", "Sec-Fetch-Dest: document", $"Sec-Fetch-Site: {from}");

    public Task<Reply> FetchAsync(string url) => SendAsync(HttpMethod.Get, url, "Accept: */*", "Sec-Fetch-Mode: cors", "Sec-Fetch-Dest: empty");

    public Task<Reply> PostAsync(string url) => SendAsync(HttpMethod.Post, url, "Accept: */*", "Sec-Fetch-Mode: cors", "Sec-Fetch-Dest: empty");

    public Task<Reply> ComeBackAsync(Reply departure, Action<JsonObject>? change = null) => OpenAsync(VerdictFor(departure, change), "cross-site");

    /// <summary>The way back with a yes, for an authenticator's code that was given just now.</summary>
    /// <param name="change">It may also change all else that <see cref="Sign"/> takes.</param>
    public string VerdictFor(Reply departure, Action<JsonObject>? change = null)
    {
        var now = clock.GetUtcNow().ToUnixTimeMilliseconds() / 1000.0;
        var (stamp, rulesAt) = VersionsFor(departure["sub"]!, now);
        var verdict = new JsonObject
        {
            ["typ"] = "verdict+jwt",
            ["key"] = Key,
            ["iss"] = serverUrl,
            ["aud"] = "shop",
            ["sub"] = departure["sub"],
            ["nonce"] = departure["nonce"],
            ["outcome"] = "yes",
            ["proof"] = "authenticator",
            ["auth_time"] = now,
            ["stamp"] = stamp,
            ["rules_at"] = rulesAt,
            ["iat"] = now,
            ["exp"] = now + 120,
        };
        change?.Invoke(verdict);
        return $"{pathBase}/_twofactor/back?verdict={Sign(verdict)}";
    }

    /// <summary>The way back with an outcome that is no yes.</summary>
    public string WayBack(Reply departure, string outcome) => VerdictFor(departure, verdict =>
    {
        verdict["outcome"] = outcome;
        Array.ForEach(["proof", "auth_time", "stamp", "rules_at"], claim => verdict.Remove(claim));
    });

    public Task<Reply> SendAsync(HttpMethod method, string url, params string[] headers) => SendAsync(method, url, content: null, headers);

    public async Task<Reply> SendAsync(HttpMethod method, string url, HttpContent? content, string[] headers)
    {
        using var client = new HttpClient(new SocketsHttpHandler { CookieContainer = Cookies, AllowAutoRedirect = false, UseProxy = false });
        using var request = new HttpRequestMessage(method, new Uri(site, url)) { Content = content, Headers = { Host = Host } };
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        using var response = await client.SendAsync(request);
        var answered = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        return new Reply((int)response.StatusCode, await response.Content.ReadAsStringAsync(), answered);
    }

    /// <summary>A verdict's <c>stamp</c> and <c>rules_at</c>. With no roster to look in, they cover all that has happened so far.</summary>
    protected virtual (double Stamp, double RulesAt) VersionsFor(string sub, double now) => (now, now);

    private static string Encode(JsonObject part) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(part));

    private static JsonObject Decode(string part) => JsonNode.Parse(Base64Url.DecodeFromChars(part))!.AsObject();
}
