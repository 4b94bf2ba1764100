using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>
/// Runs seeded, random sequences of what users, thieves and admins do, and of time passing, through the real services.
/// After each step it compares them with <see cref="World"/>, which knows the promises of docs/security.md and none of
/// our code. MODEL_SEEDS=100 runs that many sequences in place of the usual few.
/// </summary>
public sealed class ModelTests : SiteTest
{
    private const int Steps = 150;

    public static TheoryData<int> Seeds =>
        [
            .. Enumerable.Range(
                1,
                int.TryParse(Environment.GetEnvironmentVariable("MODEL_SEEDS"), out var count) ? count : 4),
        ];

    private protected override (string, string?)[] Settings => Site.WithApp;

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Every_promise_holds_after_every_step(int seed)
    {
        await Site.StartWithCheapHashesAsync();
        var world = await World.CreateAsync(Site, seed);
        var moves = new Moves(world);
        var promises = new Promises(world);

        // On PostgreSQL the steps change nodes, while others work on accounts that the model does not know.
        var others = Site.Settings.Database.IsSqlite ? null : new Storm(Site, [await NewPersonAsync("other@example.com")]);
        var storm = others?.BlowAsync(browsers: 2, movesEach: 30) ?? Task.CompletedTask;
        for (var step = 1; step <= Steps; step++)
        {
            Outcomes.OnSecondNode.Value = step % 2 == 1;
            var account = world.Pick(world.Accounts);
            var (name, move) = world.Pick(moves.All);
            TestContext.Current.TestOutputHelper?.WriteLine($"{step}. {world.Now:u} {account.Person.Email}: {name}");

            await move(account);

            Outcomes.OnSecondNode.Value = step % 2 == 0;
            await promises.CheckAsync(account);
        }

        await storm;
    }
}
