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

/// <param name="LastUsedAt">Null for an imported authenticator that has not been used here.</param>
public sealed record FactorSummary(Guid Id, string Name, bool IsPasskey, DateTimeOffset AddedAt, DateTimeOffset? LastUsedAt)
{
    internal static async Task<List<FactorSummary>> ListAsync(AppDb db, Guid userId) => (await FactorChanges.OfUserAsync(db, userId))
        .ConvertAll(factor => new FactorSummary(factor.Id, factor.Name, factor is Passkey, factor.CreatedAt, factor is Authenticator { LastStep: 0 } ? null : factor.LastUsedAt));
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

/// <summary>How well the caller's own account is protected.</summary>
internal sealed class Protection(SessionGuard guard, Links links)
{
    public Task<Result<ProtectionStatus>> GetAsync(Caller caller) => guard.ReadAsync<ProtectionStatus>(caller, Access.SignedIn, async (db, actor) => await OfAsync(db, actor));

    public async Task<ProtectionStatus> OfAsync(AppDb db, Actor actor)
    {
        var user = actor.User;
        var codes = await db.BackupCodeSets.Where(s => s.UserId == user.Id)
            .Select(s => new { s.SavedAt, s.IsImported, Left = s.Codes.Count(c => c.UsedAt == null) })
            .SingleOrDefaultAsync();
        return new ProtectionStatus(
            await links.Unexpired(db).Where(l => l.UserId == user.Id && l.Purpose == LinkPurpose.ChangeEmail).Select(l => l.Email).SingleOrDefaultAsync(),
            user.PasswordChangedAt,
            await FactorSummary.ListAsync(db, user.Id),
            codes?.Left ?? 0,
            codes?.SavedAt is not null,
            codes?.IsImported == true,
            await GuessBudget.IsBeingGuessedAsync(db, user.Id, actor.CheckedAt));
    }
}
