using TwoFactorBlazor.Features.Rollout;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>The most useful thing that a user can do for their account now.</summary>
public enum NextStep
{
    None,
    SetUpAuthenticator,
    ChangePassword,
    SaveBackupCodes,
    RenewBackupCodes,
    ReplaceImportedBackupCodes,
}

/// <summary>A set that was made, and whose owner never said that they saved it.</summary>
public sealed record UnsavedBackupCodes(Guid SetId, DateTimeOffset MadeAt);

public sealed record ProtectionStatus(
    string? UnconfirmedEmail,
    DateTimeOffset PasswordChangedAt,
    IReadOnlyList<FactorSummary> Factors,
    int BackupCodesLeft,
    bool BackupCodesSaved,
    bool BackupCodesAreImported,
    bool BeingGuessed)
{
    public UnsavedBackupCodes? UnsavedBackupCodes { get; init; }

    public bool HasSecondFactor => Factors.Count > 0;

    public bool BackupCodesAreLow => BackupCodesLeft <= FactorHealth.FewBackupCodes;

    public bool BackupCodesAreReady => BackupCodesSaved && !BackupCodesAreLow;

    public NextStep NextStep
    {
        get
        {
            if (!HasSecondFactor)
            {
                return NextStep.SetUpAuthenticator;
            }

            if (BeingGuessed)
            {
                return NextStep.ChangePassword;
            }

            if (BackupCodesAreLow)
            {
                return NextStep.RenewBackupCodes;
            }

            if (!BackupCodesSaved)
            {
                return NextStep.SaveBackupCodes;
            }

            if (BackupCodesAreImported)
            {
                return NextStep.ReplaceImportedBackupCodes;
            }

            return NextStep.None;
        }
    }
}
