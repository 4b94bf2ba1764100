using System.Text.Json.Nodes;
using System.Web;

namespace TwoFactorBlazor.E2E.SecondStep;

/// <summary>Hand-offs as the usual libraries of other languages write them.</summary>
public sealed class JwtLibraryTests(Stage stage) : BrowserTest(stage)
{
    private const string Key = "thirty-two bytes or more für the shop";

    [Theory]
    [InlineData("jose")]
    [InlineData("PyJWT")]
    public async Task A_hand_off_from_another_library_is_taken_unless_it_has_crit_or_is_not_good_yet(string library)
    {
        await StartConnectedAsync(
            $"--TwoFactor:PublicUrl={Server.Url}",
            "--TwoFactor:Clients:0:Id=shop",
            "--TwoFactor:Clients:0:Url=http://localhost",
            $"--TwoFactor:Clients:0:Key={Key}");
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        JsonObject[] good =
        [
            HandOff(now),
            HandOff(now, claims: new() { ["aud"] = new JsonArray(Server.Url) }),
            HandOff(now, claims: new() { ["nbf"] = now, ["jti"] = "7", ["name"] = "Zoë 𝒳", ["auth_time"] = now - 0.25 }),
            HandOff(now, header: new() { ["kid"] = "first" }),
        ];
        JsonObject[] bad =
        [
            HandOff(now, header: new() { ["crit"] = new JsonArray("more"), ["more"] = true }),
            HandOff(now, claims: new() { ["nbf"] = now + 3600 }),
            HandOff(now, claims: new() { ["aud"] = new JsonArray(Server.Url, "https://other.example.com") }),
        ];

        var tokens = await SignAsync(library, new JsonArray([.. good, .. bad]).ToJsonString());

        var outcomes = await Task.WhenAll(tokens.Split('\n').Select(OutcomeAsync));
        Assert.Equal([.. good.Select(_ => "verdict"), .. bad.Select(_ => "BadHandOff")], outcomes);
    }

    private static async Task<string> SignAsync(string library, string wanted)
    {
        if (library == "PyJWT")
        {
            return await Tools.RunAsync(Tools.Python, Path.Combine(Tools.Checkout, "App.E2E/SecondStep/sign.py"), Key, wanted);
        }

        await using var node = new NodeApp();
        return await node.RunAsync("App.E2E/SecondStep/sign.mjs", Key, wanted);
    }

    private JsonObject HandOff(long now, JsonObject? header = null, JsonObject? claims = null)
    {
        (header, claims) = (header ?? [], claims ?? []);
        header["typ"] = "handoff+jwt";
        claims["aud"] ??= Server.Url;
        (claims["iss"], claims["sub"], claims["nonce"]) = ("shop", "42", $"{Guid.NewGuid()}");
        (claims["origin"], claims["sid"], claims["signed_in_at"], claims["roster_at"]) = ("http://localhost", "7", now - 0.25, now);
        (claims["iat"], claims["exp"]) = (now, now + 120);
        return new JsonObject { ["header"] = header, ["claims"] = claims };
    }

    private async Task<string> OutcomeAsync(string token)
    {
        using var browser = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });
        using var response = await browser.GetAsync($"{Server.Url}/second-step?handoff={token}");
        var query = HttpUtility.ParseQueryString(response.Headers.Location!.OriginalString.Split('?')[^1]);
        return query["verdict"] is null ? $"{query["why"]}" : "verdict";
    }
}
