using System.Diagnostics;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>
/// The services in this process: their rate against bare bcrypt, and a large installation against a small one.
/// </summary>
internal static class Services
{
    public static async Task RunAsync()
    {
        await using var small = await Crowd.MakeAsync(2000);
        await using var large = await Crowd.MakeAsync(200_000);
        await Report.RepeatAsync(() => CompareRatesAsync(small, large));

        var pages = (await PagesAsync(small)).Zip(await PagesAsync(large)).ToList();
        await Report.RepeatAsync(() => ComparePagesAsync(pages));
        await TimeFreshCountAsync(small);
        await TimeFreshCountAsync(large);
    }

    private static async Task CompareRatesAsync(Crowd small, Crowd large)
    {
        var hash = small.Get<PasswordHasher>().Hash(Steps.Password).Split(':')[1];

        // In turns, so that a machine that drifts affects all alike. The first turn warms up.
        var turns = new List<(double Bare, double Small, double Large)>();
        for (var turn = 0; turn < 8; turn++)
        {
            turns.Add((
                await RateAsync(Environment.ProcessorCount, () =>
                    Task.Run(() => Assert.True(BCrypt.Net.BCrypt.EnhancedVerify(Steps.Password, hash)))),
                await RateAsync(4 * Environment.ProcessorCount, () => small.SignInAsync(small.NextUser())),
                await RateAsync(4 * Environment.ProcessorCount, () => large.SignInAsync(large.NextUser()))));
        }

        var bare = Report.Median(turns[1..].Select(t => t.Bare));
        var few = Report.Median(turns[1..].Select(t => t.Small));
        var many = Report.Median(turns[1..].Select(t => t.Large));
        Report.AtLeast("Complete sign-ins a second, against bare bcrypt", few, bare, "/s", 0.9);
        Report.AtMost(
            "A sign-in with 200,000 users, against 2,000",
            1000 * Environment.ProcessorCount / many,
            1000 * Environment.ProcessorCount / few,
            "ms",
            1.1);
    }

    private static async Task ComparePagesAsync(List<(Page Small, Page Large)> pages)
    {
        foreach (var (first, second) in pages)
        {
            var smallTimes = new List<double>();
            var largeTimes = new List<double>();
            for (var watch = Stopwatch.StartNew(); smallTimes.Count < 200
                && (smallTimes.Count < 5 || watch.Elapsed.TotalSeconds < 2);)
            {
                smallTimes.Add(await TimeAsync(first.Load));
                largeTimes.Add(await TimeAsync(second.Load));
            }

            Report.AtMost(first.Name, Report.Median(largeTimes), Report.Median(smallTimes), "ms", 3);
        }
    }

    private static async Task TimeFreshCountAsync(Crowd crowd)
    {
        var (admin, _) = await crowd.SignInAsync(10);
        var counting = await TimeAsync(() => OverviewAsync(crowd, admin, lastWillDo: false));
        Report.Aside($"Counting the overview's figures again, with {crowd.Users} users: {counting:0} ms");
    }

    private static async Task<Result> OverviewAsync(Crowd crowd, Caller admin, bool lastWillDo)
    {
        await crowd.Get<Adoption>().GetAsync(admin, lastWillDo).Succeeds();
        return await crowd.Get<OverviewAlerts>().GetAsync(admin, lastWillDo);
    }

    private static async Task<List<Page>> PagesAsync(Crowd crowd)
    {
        var (admin, _) = await crowd.SignInAsync(0);
        var roles = (await crowd.Get<RolePolicies>().ListAsync(admin)).Value();
        await crowd
            .Get<Database>()
            .WriteAsync(db =>
                db.Roles
                    .Where(r => r.Id == Role.EveryoneId)
                    .ExecuteUpdateAsync(set => set.SetProperty(r => r.RequiredFrom, DateTimeOffset.UtcNow)));
        await crowd.Get<AdoptionRecorder>().RunOnceAsync();
        var day = DateTimeOffset.UtcNow.AddDays(-200);
        return
        [
            new("The admin overview, until it shows its last count", () => OverviewAsync(crowd, admin, lastWillDo: true)),
            Users("first page", new()),
            Users("a late page", new(), NewAccount.Invited("Tor", "tor").ToUser(default)),
            Users("search for an address", new(Search: Crowd.EmailOf(1234))),
            Users("search for a surname", new(Search: Crowd.NameOf(1234).Split(' ')[1])),
            Users("search for a domain", new(Search: "example.com")),
            Users("search inside a word", new(Search: Crowd.NameOf(1234).Split(' ')[1][1..])),
            Users("search that finds nobody", new(Search: "zzyzx")),
            Users("a role of one in ten", new(RoleId: roles[0].Id)),
            Users("a role of twenty people", new(RoleId: roles[1].Id)),
            .. Enum.GetValues<UserGroup>().Skip(1).Select(group => Users(group.ToString(), new(group))),
            Events("first page", new()),
            Events("by person", new(Crowd.EmailOf(1234))),
            Events("by a rare kind", new(Kind: AuditKind.PolicyChanged)),
            Events("by outcome", new(Outcome: AuditOutcome.Failed)),
            Events("by kind and outcome, none found", new(Kind: AuditKind.SignedIn, Outcome: AuditOutcome.Failed)),
            Events("by a day", new(From: day, Until: day.AddDays(1))),
            Events("by kind, up to a day", new(Kind: AuditKind.SignedIn, Until: day)),
        ];

        Page Users(string name, UserFilter filter, User? after = null) =>
            new($"Users: {name}", async () => await crowd.Get<UserDirectory>().SearchAsync(admin, filter, after));

        Page Events(string name, AuditFilter filter) =>
            new($"Audit: {name}", async () => await crowd.Get<AuditTrail>().SearchAsync(admin, filter, long.MaxValue));
    }

    private static async Task<double> TimeAsync(Func<Task<Result>> load)
    {
        var watch = Stopwatch.StartNew();
        Assert.Null((await load()).Refusal);
        return watch.Elapsed.TotalMilliseconds;
    }

    public static async Task<double> RateAsync(int atOnce, Func<Task> one, int eachCore = 40)
    {
        var count = eachCore * Environment.ProcessorCount;
        var watch = Stopwatch.StartNew();
        await Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, async (_, _) =>
            await one());
        return count / watch.Elapsed.TotalSeconds;
    }

    private sealed record Page(string Name, Func<Task<Result>> Load);
}
