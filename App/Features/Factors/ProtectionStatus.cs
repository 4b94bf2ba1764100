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

public sealed record ProtectionStatus(
    string? UnconfirmedEmail,
    DateTimeOffset PasswordChangedAt,
    IReadOnlyList<FactorSummary> Factors,
    int BackupCodesLeft,
    bool BackupCodesSaved,
    bool BackupCodesAreImported,
    bool BeingGuessed)
{
    public bool HasSecondFactor => Factors.Count > 0;

    public bool BackupCodesAreLow => BackupCodesLeft <= BackupCodes.FewLeft;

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
