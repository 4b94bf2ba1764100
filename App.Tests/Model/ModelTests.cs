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

        for (var step = 1; step <= Steps; step++)
        {
            var account = world.Pick(world.Accounts);
            var (name, move) = world.Pick(moves.All);
            TestContext.Current.TestOutputHelper?.WriteLine($"{step}. {world.Now:u} {account.Person.Email}: {name}");

            await move(account);

            await promises.CheckAsync(account);
        }
    }
}
