namespace TwoFactorBlazor.Tests.Model;

/// <summary>One move at one of a world's accounts, both drawn by lot, and then the check of every promise.</summary>
internal sealed class Step
{
    private readonly World _world;
    private readonly int _number;
    private readonly bool _onSecondNode;
    private readonly Account _account;
    private readonly Move _move;

    public Step(World world, int number, bool onSecondNode)
    {
        (_world, _number, _onSecondNode) = (world, number, onSecondNode);
        _account = world.Pick(world.Accounts);
        _move = world.Pick(new Moves(world).For(_account));
    }

    public bool MustBeAlone => _move.RunsJobs;

    public async Task TakeAsync()
    {
        TestContext.Current.TestOutputHelper?.WriteLine($"{_number}. {_world.Now:u} {_account.Customer?.Name ?? _account.Person.Email}: {_move.Name}");
        Outcomes.OnSecondNode.Value = _onSecondNode;
        _world.Site.Clock.Advance(TimeSpan.FromSeconds(1));
        await _move.MakeAsync(_account);

        Outcomes.OnSecondNode.Value = !_onSecondNode;
        await new Promises(_world).CheckAsync(_account);
    }
}
