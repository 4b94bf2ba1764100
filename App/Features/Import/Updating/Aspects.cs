namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>What an update can bring over.</summary>
[Flags]
internal enum Aspects
{
    None = 0,
    Password = 1,
    Email = 2,
    Authenticators = 4,
    BackupCodes = 8,
    Roles = 16,
    Ban = 32,
}

/// <summary>Why an update leaves a difference as it is.</summary>
internal enum Obstacle
{
    ChangedHere,
    InUse,
    NoColumn,
    NoneUsable,
    EmailTaken,
    FactorNotPassed,
    Unconfirmed,
    LastFactor,
    Staff,
}
