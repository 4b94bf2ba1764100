using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features.Endings;

/// <summary>Who makes a change: for the audit log, and to tell their own session and browser from the others.</summary>
internal sealed record Initiator(Origin Origin, Guid? UserId = null, Guid? SessionId = null)
{
    public static Initiator CommandLine { get; } = new(Origin.CommandLine);

    public static Initiator Timer { get; } = new(Origin.Timer);

    /// <summary>Set if the change is news that a sign-in at a client brings. Only the sign-ins before that one end.</summary>
    public DateTimeOffset? SignedInAt { get; init; }

    public string? BrowserHash => (Origin as Caller)?.BrowserHash;
}
