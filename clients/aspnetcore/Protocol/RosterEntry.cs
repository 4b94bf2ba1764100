namespace TwoFactorBlazor.AspNetCore.Protocol;

[Flags]
internal enum AccountStatus
{
    None = 0,
    Authenticator = 1,
    Passkey = 2,
    Blocked = 4,
    Disabled = 8,
}

/// <summary>What the roster says of one account. One with no entry has the default.</summary>
internal readonly record struct RosterEntry(double Stamp, double Void, string? Spared, AccountStatus Status, int BackupCodesLeft)
{
    public bool HasFactorOrIsBlocked => (Status & (AccountStatus.Authenticator | AccountStatus.Passkey | AccountStatus.Blocked)) != 0;

    public bool IsDisabled => (Status & AccountStatus.Disabled) != 0;
}
