using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>
/// Deleting a linked account does not delete its user at the client. One who comes back finds their old sign-ins void, gets
/// no new grace period, and is blocked if they had a factor.
/// </summary>
internal sealed class DeletedLinkedAccounts(KeyRing keys, TimeProvider clock)
{
    public async Task RememberAsync(AppDb db, User user)
    {
        var print = PrintOf(user.LoginName);
        var remains = await db.DeletedLinkedAccounts.FindAsync(print);
        remains ??= db.Add(new DeletedLinkedAccount { NamePrint = print, DeletedAt = default, HadFactor = false }).Entity;
        remains.RosterKey = Subjects.RosterKey(user.ClientId!, user.ClientLogin!.Subject);
        remains.ClientId = user.ClientId;
        remains.UserId = user.Id;
        remains.CreatedAt = user.CreatedAt;
        remains.DeletedAt = clock.GetUtcNow();
        remains.HadFactor = await db.HasSecondFactorAsync(user.Id);
    }

    /// <summary>For an account that has just been added in a deleted one's place.</summary>
    public async Task PassOnAsync(AppDb db, DeletedLinkedAccount remains, User user)
    {
        user.ClientLogin!.SignInsEndedAt = remains.DeletedAt;
        user.BlockedAt = remains.HadFactor ? clock.GetUtcNow() : null;
        user.CreatedAt = remains.CreatedAt;

        // Which roles it had is not kept, so it counts as an old member of each.
        var ruled = await db.Roles.Of(user.ClientId).WithRule().Select(role => role.Id).ToListAsync();
        db.AddRange(ruled.Select(roleId => new FormerMembership { UserId = user.Id, RoleId = roleId, JoinedAt = remains.CreatedAt }));
        await db.SaveChangesAsync();
    }

    /// <summary>Those of these <c>CLIENT:ID</c>s whose account was deleted.</summary>
    public async Task<Dictionary<string, DeletedLinkedAccount>> FindAsync(AppDb db, IEnumerable<string> names)
    {
        var nameOfPrint = names.Distinct().ToDictionary(PrintOf);
        var prints = nameOfPrint.Keys.ToList();
        var found = db.DeletedLinkedAccounts.AsNoTracking().Where(remains => prints.Contains(remains.NamePrint));
        return prints.Count == 0 ? [] : await found.ToDictionaryAsync(remains => nameOfPrint[remains.NamePrint]);
    }

    private string PrintOf(string name) => keys.Fingerprint($"deleted {name}");
}
