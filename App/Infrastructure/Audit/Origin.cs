namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>
/// Where an action came from: the client address, and the browser in our own words ("Firefox on Linux").
/// </summary>
internal record Origin(string Address, string Browser)
{
    public static Origin CommandLine { get; } = new("server", "Command line");

    public static Origin Timer { get; } = new("server", "Timer");
}
