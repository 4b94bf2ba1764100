using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;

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
    DateTimeOffset? AuthenticatorAddedAt,
    int BackupCodesLeft,
    bool BackupCodesSaved,
    bool BeingGuessed)
{
    public bool BackupCodesAreImported { get; init; }

    public bool HasSecondFactor => AuthenticatorAddedAt is not null;

    public bool BackupCodesAreLow => BackupCodesLeft <= BackupCodes.FewLeft;

    public bool BackupCodesAreReady => BackupCodesSaved && !BackupCodesAreLow;

    public NextStep NextStep =>
        !HasSecondFactor ? NextStep.SetUpAuthenticator
        : BeingGuessed ? NextStep.ChangePassword
        : BackupCodesAreLow ? NextStep.RenewBackupCodes
        : !BackupCodesSaved ? NextStep.SaveBackupCodes
        : BackupCodesAreImported ? NextStep.ReplaceImportedBackupCodes
        : NextStep.None;
}

/// <summary>How well the caller's own account is protected.</summary>
internal sealed class Protection(SessionGuard guard, Links links)
{
    public Task<Result<ProtectionStatus>> GetAsync(Caller caller) => guard.ReadAsync<ProtectionStatus>(caller, Access.SignedIn, async (db, actor) =>
    {
        var user = actor.User;
        var codes = await db.BackupCodeSets.Where(s => s.UserId == user.Id)
            .Select(s => new { s.SavedAt, s.IsImported, Left = s.Codes.Count(c => c.UsedAt == null) })
            .SingleOrDefaultAsync();
        return new ProtectionStatus(
            await links.Unexpired(db).Where(l => l.UserId == user.Id && l.Purpose == LinkPurpose.ChangeEmail).Select(l => l.Email).SingleOrDefaultAsync(),
            user.PasswordChangedAt,
            await db.Authenticators.Where(a => a.UserId == user.Id).MaxAsync(a => (DateTimeOffset?)a.CreatedAt),
            codes?.Left ?? 0,
            codes?.SavedAt is not null,
            await GuessBudget.IsBeingGuessedAsync(db, user.Id, actor.CheckedAt))
        {
            BackupCodesAreImported = codes?.IsImported == true,
        };
    });
}
