using System.Globalization;
using System.Text;
using System.Web;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Npgsql;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>Hand-offs through the services in this process, against complete sign-ins with a password.</summary>
internal static class SecondSteps
{
    public const string Key = PlainBrowser.Key;

    private static readonly int _atOnce = 4 * Environment.ProcessorCount;
    private static readonly SigningCredentials _signer = new(new SymmetricSecurityKey(Encoding.UTF8.GetBytes(Key)), SecurityAlgorithms.HmacSha256);

    public static string[] ClientAt(string url) => ["Clients:0:Id=shop", $"Clients:0:Url={url}", $"Clients:0:Key={Key}"];

    public static async Task RunAsync()
    {
        await using var small = await WithLinkedAsync(2000);
        await using var large = await WithLinkedAsync(200_000);
        await Report.RepeatAsync(async () =>
        {
            await CompareRatesAsync(small);
            await CompareSizesAsync(small, large);
        });
        await CountStatementsAsync(small);
    }

    private static async Task CompareRatesAsync(Crowd crowd)
    {
        var enrolled = -1;

        // In turns, so that a machine that drifts affects all alike. The first two warm up.
        List<(double Password, double Plain, double Code)> turns = [];
        for (var turn = 0; turn < 7; turn++)
        {
            turns.Add((
                await Services.RateAsync(_atOnce, () => crowd.SignInAsync(crowd.NextUser()), eachCore: 20),
                await PlainRateAsync(crowd, linked: 2000),
                await Services.RateAsync(_atOnce, () => GiveCodeAsync(crowd.Node, 2 * Interlocked.Increment(ref enrolled)), eachCore: 140 / Environment.ProcessorCount)));
        }

        var plain = Report.MedianPair(turns[2..].Select(turn => (turn.Plain, turn.Password)));
        var code = Report.MedianPair(turns[2..].Select(turn => (turn.Code, turn.Password)));
        Report.AtLeast("Hand-offs a second for users with no factor, against complete password sign-ins", plain.Ours, plain.Against, "/s", 25);
        Report.AtLeast("Second steps with a code a second, against the same", code.Ours, code.Against, "/s", 10);
    }

    private static async Task CompareSizesAsync(Crowd small, Crowd large)
    {
        List<(double Many, double Few)> turns = [];
        while (turns.Count < 21)
        {
            turns.Add((1e6 / await PlainRateAsync(large, linked: 200_000), 1e6 / await PlainRateAsync(small, linked: 2000)));
        }

        var (many, few) = Report.MedianPair(turns);
        Report.AtMost("A hand-off with 200,000 linked accounts, against 2,000", many, few, "µs", 1.1);
    }

    private static Task<double> PlainRateAsync(Crowd crowd, int linked) =>
        Services.RateAsync(_atOnce, () => PassAsync(crowd.Node, WithoutFactor(linked)), eachCore: 500);

    private static int WithoutFactor(int users) => (2 * Random.Shared.Next(users / 2)) + 1;

    /// <summary>Those with an even id have an authenticator, and all from <paramref name="allEnrolledFrom"/> on.</summary>
    public static async Task<Crowd> WithLinkedAsync(int users, int allEnrolledFrom = int.MaxValue)
    {
        var crowd = await Crowd.MakeAsync(2000);
        var file = Path.Combine(crowd.Folder, "linked.csv");
        await File.WriteAllLinesAsync(file, Enumerable.Range(0, users)
            .Select(n => $"{n},{Crowd.EmailOf(n)},{Crowd.NameOf(n)},Billing,{(n % 2 == 0 || n >= allEnrolledFrom ? Crowd.SecretOf(n) : "")}")
            .Prepend("id,email,name,roles,totp_secret"));
        var plan = await crowd.Get<ImportCheck>().PlanAsync(file, new ImportOptions { Client = "shop" }, _ => { }, CancellationToken.None);
        Assert.Equal(users, (await crowd.Get<ImportWriter>().WriteAsync(plan, null, Origin.CommandLine, _ => { }, CancellationToken.None)).Created);
        return crowd;
    }

    private static async Task CountStatementsAsync(Crowd crowd)
    {
        await using var postgres = new Postgres();
        var direct = new NpgsqlConnectionStringBuilder(await postgres.NewDatabaseAsync());
        await crowd.CopyToAsync(direct.ToString());
        using var relay = new PostgresRelay(direct.Port);
        await using var node = await crowd.NodeAsync($"{direct};Port={relay.Port};SSL Mode=Disable");
        await PassAsync(node, 1);
        relay.Take();
        await PassAsync(node, 1);
        var one = relay.Take();
        Report.Aside($"On PostgreSQL a hand-off with no factor is {one.Statements} statements, {one.LockedStatements} under a lock that all nodes need");
    }

    private static async Task PassAsync(IServiceProvider node, int user) =>
        Assert.Contains("verdict=", (await HandOffAsync(node, NewBrowser(user), user)).Url, StringComparison.Ordinal);

    private static async Task GiveCodeAsync(IServiceProvider node, int user)
    {
        var browser = NewBrowser(user);
        var way = await HandOffAsync(node, browser, user);
        var visit = browser.In(VisitKey.Parse(HttpUtility.ParseQueryString(way.Url.Split('?')[1])[VisitKey.Parameter])!);
        await node.GetRequiredService<VisitCodeStep>().SubmitAnswerAsync(visit, Crowd.CodeOf(user)).Succeeds();
        Assert.Contains("verdict=", await node.GetRequiredService<Visits>().GoOnAsync(visit), StringComparison.Ordinal);
    }

    private static Caller NewBrowser(int user) =>
        new(Tokens.Hash(Tokens.New()), null, $"10.0.{user % 251}.1", "Firefox on Linux") { Bindings = [Tokens.Hash(Tokens.New())] };

    private static Task<HandOffAnswer> HandOffAsync(IServiceProvider node, Caller browser, int user) =>
        node.GetRequiredService<HandOffs>().TakeAsync(browser, new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
        {
            TokenType = "handoff+jwt",
            Issuer = "shop",
            Audience = "http://localhost",
            Expires = DateTime.UtcNow.AddMinutes(1),
            SigningCredentials = _signer,
            Claims = new Dictionary<string, object>
            {
                ["sub"] = user.ToString(CultureInfo.InvariantCulture),
                ["nonce"] = Tokens.New(),
                ["origin"] = "http://localhost",
                ["sid"] = Tokens.New(),
                ["signed_in_at"] = DateTimeOffset.UtcNow.ToUnixTimeSeconds(),
                ["roster_at"] = DateTimeOffset.UtcNow.ToUnixTimeSeconds(),
                ["email"] = Crowd.EmailOf(user),
                ["roles"] = new List<string> { "Billing" },
            },
        }));
}
