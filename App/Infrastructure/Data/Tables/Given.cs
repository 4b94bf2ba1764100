namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What a sign-in has been given, and when. Sessions, visits, app cookies and verdicts all rest on one.</summary>
internal sealed record Given
{
    /// <summary>The password here, a passkey that signs in alone, or what a client says that it has checked.</summary>
    public DateTimeOffset? FirstFactorAt { get; init; }

    /// <summary>The second factor that was last passed or enrolled.</summary>
    public FactorKind? Factor { get; init; }

    public DateTimeOffset? FactorAt { get; init; }

    /// <summary>A trusted browser has stood in for the second factor, and none has been given since.</summary>
    public bool RestsOnTrust { get; init; }

    /// <summary>What earned that trust. Null once a rule has ended it.</summary>
    public FactorKind? TrustEarnedWith { get; init; }

    /// <summary>Its word in verdicts and apps' tokens. Null for the first factor alone.</summary>
    public string? Name => Factor switch
    {
        FactorKind.Authenticator => "authenticator",
        FactorKind.BackupCode => "backup_code",
        FactorKind.Passkey => "passkey",
        _ => RestsOnTrust ? "trusted_browser" : null,
    };

    public static Given FirstFactor(DateTimeOffset? at) => new() { FirstFactorAt = at };

    /// <param name="factor">Null for a user who has none to give.</param>
    public Given AndFactor(FactorKind? factor, DateTimeOffset at) =>
        new() { FirstFactorAt = FirstFactorAt, Factor = factor, FactorAt = factor is null ? null : at };

    public Given AndTrust(FactorKind? earnedWith) => new() { FirstFactorAt = FirstFactorAt, RestsOnTrust = true, TrustEarnedWith = earnedWith };
}
