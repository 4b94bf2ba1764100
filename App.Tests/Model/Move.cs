namespace TwoFactorBlazor.Tests.Model;

internal sealed record Move(string Name, Func<Account, Task> MakeAsync)
{
    /// <summary>It sends the mail or runs the upkeep of the whole site, by its own world's clock.</summary>
    public bool RunsJobs { get; init; }
}
