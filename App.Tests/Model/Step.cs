namespace TwoFactorBlazor.Tests.Model;

/// <summary>One move at one of a world's accounts, both drawn by lot, and then the check of every promise.</summary>
internal sealed class Step(World world, int number, bool onSecondNode)
{
    private readonly Account _account = world.Pick(world.Accounts);
    private readonly Move _move = world.Pick(new Moves(world).All);

    public bool MustBeAlone => _move.RunsJobs;

    public async Task TakeAsync()
    {
        TestContext.Current.TestOutputHelper?.WriteLine($"{number}. {world.Now:u} {_account.Person.Email}: {_move.Name}");
        Outcomes.OnSecondNode.Value = onSecondNode;
        await _move.MakeAsync(_account);

        Outcomes.OnSecondNode.Value = !onSecondNode;
        await new Promises(world).CheckAsync(_account);
    }
}
