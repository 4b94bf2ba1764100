using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>
/// Runs seeded, random sequences of what users, thieves and admins do, and of time passing, through the real services.
/// After each step it compares them with <see cref="World"/>, which knows the promises of docs/security.md and none of
/// our code. MODEL_SEEDS=100 runs that many sequences in place of the usual few.
/// </summary>
/// <remarks>
/// Two worlds share one database and take their steps at the same time. On PostgreSQL one of them is then in the
/// second process, and they change places with each step.
/// </remarks>
public sealed class ModelTests : SiteTest
{
    private const int Steps = 150;

    public static TheoryData<int> Seeds =>
        [
            .. Enumerable.Range(
                1,
                int.TryParse(Environment.GetEnvironmentVariable("MODEL_SEEDS"), out var count) ? count : 2),
        ];

    private protected override (string, string?)[] Settings => [.. Site.WithApp, .. ClientApp.Settings(0, "shop")];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Every_promise_holds_after_every_step(int seed)
    {
        await using var neighbour = new Site();
        await neighbour.JoinAsync(Site);
        World[] worlds = [await World.CreateAsync(Site, 2 * seed - 1), await World.CreateAsync(neighbour, 2 * seed)];

        for (var number = 1; number <= Steps; number++)
        {
            var isOdd = number % 2 == 1;
            List<Step> steps = [new(worlds[0], number, onSecondNode: isOdd), new(worlds[1], number, onSecondNode: !isOdd)];
            await TakeAsync(steps.FindAll(step => !step.MustBeAlone), worlds);
            foreach (var step in steps.Where(step => step.MustBeAlone))
            {
                await TakeAsync([step], worlds);
            }
        }

        Assert.Null((await Get<AuditChain>().VerifyAsync(earlier: null)).Fault);
    }

    /// <summary>Each world has its own clock, which a step may move on. Between steps they all show the same time.</summary>
    private static async Task TakeAsync(List<Step> steps, World[] worlds)
    {
        var latest = worlds.Max(world => world.Now);
        Array.ForEach(worlds, world => world.Site.Clock.SetUtcNow(latest));
        await Task.WhenAll(steps.Select(step => Task.Run(step.TakeAsync)));
    }
}
