using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>
/// Deleting a linked account does not delete its user at the client. One who comes back finds their old sign-ins void, and
/// is blocked if they had a factor.
/// </summary>
internal sealed class DeletedLinkedAccounts(KeyRing keys, TimeProvider clock)
{
    public async Task RememberAsync(AppDb db, User user)
    {
        var print = PrintOf(user);
        var remains = await db.DeletedLinkedAccounts.FindAsync(print);
        remains ??= db.Add(new DeletedLinkedAccount { NamePrint = print, DeletedAt = default, HadFactor = false }).Entity;
        remains.DeletedAt = clock.GetUtcNow();
        remains.HadFactor = await db.HasSecondFactorAsync(user.Id);
    }

    /// <summary>For an account that a hand-off is making.</summary>
    public async Task PassOnAsync(AppDb db, User user)
    {
        if (await db.DeletedLinkedAccounts.FindAsync(PrintOf(user)) is not { } remains)
        {
            return;
        }

        user.ClientLogin!.SignInsEndedAt = remains.DeletedAt;
        user.BlockedAt = remains.HadFactor ? clock.GetUtcNow() : null;
    }

    private string PrintOf(User user) => keys.Fingerprint($"deleted {user.LoginName}");
}
