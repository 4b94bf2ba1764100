using System.Text.Json;

namespace TwoFactorBlazor.Tests.Support.Nodes;

internal enum Errand
{
    Open,
    Call,
    Close,
}

/// <summary>All that another process needs to be a node of a site.</summary>
/// <param name="Id">New with each start of the site.</param>
/// <param name="BcryptCost">Apart from the settings, since none allows the low cost that some tests use.</param>
internal sealed record NodeSetup(Guid Id, Dictionary<string, string?> Settings, int BcryptCost, int BackupCodeCost);

/// <summary>A service's method, by the names and numbers that are the same in both processes.</summary>
internal sealed record ServiceCall(string Service, int MethodToken, JsonElement[] Arguments);

/// <param name="Now">The time on the site's fake clock.</param>
internal sealed record Request(Guid Id, Errand Errand, NodeSetup Node, DateTimeOffset Now, ServiceCall? Call);

/// <param name="Failure">What the call threw.</param>
internal sealed record Reply(Guid Id, JsonElement? Value, Refusal? Refusal = null, string? Failure = null);
