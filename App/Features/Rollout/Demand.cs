namespace TwoFactorBlazor.Features.Rollout;

/// <summary>What a user has yet to set up, and by when.</summary>
internal sealed record Demand(DateTimeOffset Deadline, bool Passkey)
{
    public string Path => Passkey ? Paths.Passkey : Paths.Authenticator;

    public int DaysLeft(DateTimeOffset now) => (int)Math.Ceiling((Deadline - now).TotalDays);

    public bool IsDue(DateTimeOffset now) => Deadline <= now;
}
