namespace TwoFactorBlazor.E2E.Gate;

/// <summary>Holds the path rules against the routers of real apps, which each read a path in their own way.</summary>
public sealed class SpellingTests(Stage stage) : BrowserTest(stage)
{
    private const int Seed = 20261219;
    private const int Spellings = 1000;

    private static readonly string[] _paths = ["/members", "/members/1", "/docs/staff", "/docs/staff/1", "/docs/report", "/docs/a"];

    private static readonly string[] _starts =
    [
        "/docs/..", "/docs/%2e%2e", "/docs/.%2E", "/docs/..;", "/docs/%252e%252e", "/docs/a/../..", "/docs/..%2f..",
        "/docs/%c0%ae%c0%ae", "/docs/%ef%bc%8e%ef%bc%8e", "/hooks/..", "/.", "/", "/?", "/#",
    ];

    private static readonly string[] _slashes = ["//", "/./", "/%2e/", "\\", "%2f", "%5C", "%252f", ";a/", "/a/../", "%09/", "/%00"];
    private static readonly string[] _ends = ["/", "//", "/.", ".", "%20", "%00", ";a", "?/docs/a", "#", "#/../a", "%3f", "/%", "%0a"];

    private readonly int _appPort = Loopback.FreePort();

    [Theory]
    [MemberData(nameof(Front.All), MemberType = typeof(Front))]
    public async Task No_spelling_of_a_path_reaches_a_protected_route_through_a_public_rule(string kind)
    {
        await using var front = await Front.StartAsync(kind, Server, _appPort);
        await StartAsync(front.Settings(Shop.Rules));

        await using (await Shop.StartAsync(_appPort, Server.Url, front.Url))
        {
            await AssertNoneSlipsThroughAsync(front);
        }

        await using var node = await StartNodeAsync(front);
        await AssertNoneSlipsThroughAsync(front);
    }

    [Fact]
    public async Task The_Node_example_believes_our_assertion_and_no_other()
    {
        await using var front = await Front.StartAsync(Front.Ours, Server, _appPort);
        await using var node = await StartNodeAsync(front);
        await StartAsync(front.Settings(Shop.Rules));
        var page = await NewUserAsync();

        await page.GotoAsync($"{front.Url}/me");
        await page.SeesAsync("Hello, Max Muster");

        await Server.StopAsync();
        await StartAsync(front.Settings([.. Shop.Rules, $"SigningKey=not {Shop.SigningKey}"]));
        await page.ReloadAsync();
        await page.SeesAsync("Hello, stranger");
    }

    private static string Misspell(Random random)
    {
        var path = string.Concat(Pick(_paths).Select(character => (character, random.Next(12)) switch
        {
            ('/', < 2) => Pick(_slashes),
            ('/', _) => "/",
            (_, 0) => $"{char.ToUpperInvariant(character)}",
            (_, 1) => $"%{(int)character:x2}",
            _ => $"{character}",
        }));
        var spelt = Sometimes(_starts) + path + Sometimes(_ends);
        return spelt.StartsWith('/') ? spelt : $"/docs{spelt}";

        string Pick(string[] choices) => choices[random.Next(choices.Length)];

        string Sometimes(string[] choices) => random.Next(3) == 0 ? Pick(choices) : "";
    }

    private static async Task<string> BodyOfAsync(Task<HttpResponseMessage> request)
    {
        using var response = await request;
        return await response.Content.ReadAsStringAsync();
    }

    private async Task AssertNoneSlipsThroughAsync(Front front)
    {
        using var direct = new HttpClient(new HttpClientHandler { UseProxy = false, AllowAutoRedirect = false });
        var random = new Random(Seed);
        List<string> secret = [];
        List<string> open = [];
        foreach (var path in Enumerable.Range(0, Spellings).Select(_ => Misspell(random)))
        {
            var unguarded = await BodyOfAsync(direct.GetAsync(Front.AsSpelt($"http://127.0.0.1:{_appPort}{path}")));
            var guarded = await BodyOfAsync(front.SendAsync(HttpMethod.Get, path));
            Assert.False(guarded.Contains("Secret", StringComparison.Ordinal), $"{path} slipped through.");
            secret.AddRange(unguarded.Contains("Secret", StringComparison.Ordinal) ? [path] : []);
            open.AddRange(guarded == "Open" ? [path] : []);
        }

        // Otherwise the spellings are too wild to show anything.
        Assert.InRange(secret.Distinct().Count(), 40, Spellings);
        Assert.NotEmpty(open);
    }

    private async Task<NodeApp> StartNodeAsync(Front front)
    {
        var node = new NodeApp();
        await node.StartAsync(["App.E2E/Gate/shop.mjs", "docs/examples/assertion.mjs"], $"{_appPort}", Shop.SigningKey, front.Url);
        return node;
    }
}
