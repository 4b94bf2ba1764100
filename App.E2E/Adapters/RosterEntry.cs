namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>What the roster says of one account.</summary>
internal sealed record RosterEntry(double Stamp, int Status = 0, double Void = 0, string? Spared = null)
{
    public const int Authenticator = 1;
    public const int Passkey = 2;
    public const int Blocked = 4;
    public const int Disabled = 8;
}
