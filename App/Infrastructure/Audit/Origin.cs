namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>
/// Where an action came from: the client address, and the browser in our own words ("Firefox on Linux").
/// </summary>
internal record Origin(string IpAddress, string Browser)
{
    private const string Server = "server";

    public static Origin CommandLine { get; } = new(Server, "Command line");

    public static Origin Timer { get; } = new(Server, "Timer");

    public static Origin Directory { get; } = new(Server, "Directory");

    /// <summary>It came from no client, so its address is a word that users need not see.</summary>
    public bool IsServer => IpAddress == Server;
}
