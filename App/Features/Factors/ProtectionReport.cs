using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>How well the caller's own account is protected.</summary>
internal sealed class ProtectionReport(SessionGuard guard, Links links)
{
    public Task<Result<ProtectionStatus>> GetAsync(Caller caller) =>
        guard.ReadAsync<ProtectionStatus>(caller, Access.SignedIn, async (db, actor) => await OfAsync(db, actor));

    /// <summary>With all that the offers rest on, which a session check does not load.</summary>
    public Task<Result<Dues>> DuesAsync(Caller caller) => guard.ReadAsync<Dues>(caller, Access.SignedIn, async (db, actor) =>
        actor.Dues with { Health = await FactorHealth.LoadAsync(db, actor.User.Id) });

    public async Task<ProtectionStatus> OfAsync(AppDb db, Actor actor)
    {
        var user = actor.User;
        var codes = await db.BackupCodeSets
            .Where(s => s.UserId == user.Id)
            .Select(s => new Codes(s.Id, s.CreatedAt, s.SavedAt, s.IsImported, s.Codes.Count(c => c.UsedAt == null)))
            .SingleOrDefaultAsync();
        var unconfirmedEmail = await links.UnconfirmedEmailAsync(db, user.Id);
        return new ProtectionStatus(
            unconfirmedEmail,
            user.PasswordChangedAt,
            await FactorSummary.ListAsync(db, user.Id),
            BackupCodesLeft: codes?.Left ?? 0,
            BackupCodesSaved: codes is { SavedAt: not null },
            BackupCodesAreImported: codes is { IsImported: true },
            await GuessBudget.IsBeingGuessedAsync(db, user.Id, actor.CheckedAt))
        {
            UnsavedBackupCodes = codes is { SavedAt: null, Left: > 0 } ? new UnsavedBackupCodes(codes.SetId, codes.MadeAt) : null,
        };
    }

    private sealed record Codes(Guid SetId, DateTimeOffset MadeAt, DateTimeOffset? SavedAt, bool IsImported, int Left);
}
