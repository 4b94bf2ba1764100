using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TwoFactorBlazor.Features.SecondStep;

namespace TwoFactorBlazor.Tests.Support.Clients;

/// <summary>A product with its own login. It makes and checks its tokens by hand, so it shares no mistake with us.</summary>
internal sealed class ClientApp(Site site, string id)
{
    public const string Us = "https://login.example.com";
    public const string Header = """{"alg":"HS256","typ":"handoff+jwt"}""";

    public string Id => id;

    public string Url => $"https://{id}.example.org";

    public string Key { get; set; } = KeyOf(id);

    public static string KeyOf(string id) => $"thirty-two bytes or more für the {id}";

    public static (string, string?)[] Settings(int place, string id) =>
    [
        ($"Clients:{place}:Id", id),
        ($"Clients:{place}:Name", $"The {id}"),
        ($"Clients:{place}:Url", $"https://{id}.example.org"),
        ($"Clients:{place}:Key", KeyOf(id)),
    ];

    public decimal Now => site.Clock.GetUtcNow().ToUnixTimeMilliseconds() / 1000m;

    /// <summary>Those of a new sign-in's hand-off.</summary>
    /// <param name="changes">Objects whose properties are claims. A later one wins, and null takes a claim out.</param>
    public JsonObject Claims(params object?[] changes)
    {
        var signedInAt = Envelope(changes)["auth_time"] is JsonValue time && time.GetValueKind() == JsonValueKind.Number ? (decimal)time : Now;
        return Envelope([new { origin = Url, sid = $"{Guid.NewGuid()}", signed_in_at = Math.Clamp(signedInAt, 0, Now), roster_at = Now }, .. changes]);
    }

    /// <summary>Those of any token, and then the changes.</summary>
    public JsonObject Envelope(params object?[] changes)
    {
        JsonObject claims = [];
        var common = new { iss = id, aud = Us, nonce = $"{Guid.NewGuid()}", iat = Now, exp = Now + 120 };
        foreach (var (name, value) in changes.Prepend(common).OfType<object>().SelectMany(change => JsonSerializer.SerializeToNode(change)!.AsObject()))
        {
            claims.Remove(name);
            if (value is not null)
            {
                claims[name] = value.DeepClone();
            }
        }

        return claims;
    }

    public static string HeaderOf(string type) => $$"""{"alg":"HS256","typ":"{{type}}"}""";

    public string Sign(JsonObject claims, string header = Header) => Sign(claims.ToJsonString(), header);

    public string Sign(string payload, string header = Header)
    {
        var signed = $"{Encode(header)}.{Encode(payload)}";
        return $"{signed}.{SignatureOf(signed)}";
    }

    public Task<Trip> SendAsync(Browser browser, JsonObject claims) => SendAsync(browser, Sign(claims), claims);

    /// <param name="claims">Those whose <c>sub</c> and <c>nonce</c> a verdict must have.</param>
    public async Task<Trip> SendAsync(Browser browser, string token, JsonObject? claims = null)
    {
        var way = await site.CallAsync((HandOffs handOffs) => handOffs.TakeAsync(browser.Bound, token));
        return new Trip(site, this, browser, claims ?? [], way.Url);
    }

    public bool HasSigned(string token) => token.Split('.') is [var header, var claims, var signature] && SignatureOf($"{header}.{claims}") == signature;

    /// <summary>Asserts all that an adapter checks of any token of the server's.</summary>
    public JsonNode Accept(string token, string type)
    {
        var parts = token.Split('.');
        var (header, claims) = (Decode(parts[0]), Decode(parts[1]));
        Assert.True(HasSigned(token));
        Assert.Equal(("HS256", type), ((string?)header["alg"], (string?)header["typ"]));
        Assert.Equal((Us, id), ((string?)claims["iss"], (string?)claims["aud"]));
        Assert.Equal((Now, Now + 120), ((decimal)claims["iat"]!, (decimal)claims["exp"]!));
        return claims;
    }

    /// <summary>And of a verdict, whatever its outcome.</summary>
    public Verdict Accept(string token, JsonObject handOff)
    {
        var claims = Accept(token, "verdict+jwt");
        Assert.Equal(((string?)handOff["sub"], (string?)handOff["nonce"]), ((string?)claims["sub"], (string?)claims["nonce"]));
        return new Verdict(token, claims, handOff);
    }

    private static string Encode(string json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json));

    private static JsonNode Decode(string part) => JsonNode.Parse(Base64Url.DecodeFromChars(part))!;

    private string SignatureOf(string signed) =>
        Base64Url.EncodeToString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Key), Encoding.UTF8.GetBytes(signed)));
}
