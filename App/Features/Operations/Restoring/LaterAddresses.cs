using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>Keeps changes of address, since a mailbox that was left behind could otherwise reset the password again.</summary>
internal sealed class LaterAddresses(AppDb db, List<Kept> kept)
{
    public async Task KeepAsync(AppDb later)
    {
        var restored = await AddressesAsync(db);
        var moves = (await AddressesAsync(later))
            .Where(account => restored.TryGetValue(account.Key, out var before) && before != account.Value)
            .ToList();

        // All out of the way first, since one may have taken another's.
        foreach (var (userId, _) in moves)
        {
            var placeholder = userId.ToString();
            await db.PasswordLogins.Where(login => login.UserId == userId).ExecuteUpdateAsync(set => set.SetProperty(login => login.Email, placeholder));
        }

        foreach (var (userId, email) in moves)
        {
            await MoveAsync(userId, email);
        }
    }

    /// <summary>An imported account that has been joined to its user since would otherwise go back to an id that nobody has.</summary>
    public async Task KeepJoinedIdsAsync(AppDb later)
    {
        var restored = await db.ClientLogins.Select(login => new { login.UserId, login.Subject }).ToDictionaryAsync(login => login.UserId);
        var settled = await later.ClientLogins.Where(login => login.IdIsSettled).ToListAsync();
        foreach (var joined in settled.Where(login => restored.TryGetValue(login.UserId, out var before) && before.Subject != login.Subject))
        {
            await FreeAsync(joined.Name, butFor: joined.UserId);
            var user = await db.Users.SingleAsync(u => u.Id == joined.UserId);
            user.TakeId(joined.Subject);
            await SearchWord.RenewAsync(db, user);
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }

    /// <summary>Deletes again an account whose login a later one has taken.</summary>
    public async Task FreeAsync(string loginName, Guid butFor)
    {
        var holder = db.WithLoginNames([loginName]).Where(u => u.Id != butFor);
        if (await holder.AsNoTracking().SingleOrDefaultAsync() is { } deleted)
        {
            await db.Users.Where(u => u.Id == deleted.Id).ExecuteDeleteAsync();
            kept.Add(Kept.Of(deleted, Kept.Deletion));
        }
    }

    private static Task<Dictionary<Guid, string?>> AddressesAsync(AppDb from) =>
        from.Users.Select(u => new { u.Id, u.Email }).ToDictionaryAsync(u => u.Id, u => u.Email);

    private async Task MoveAsync(Guid userId, string? email)
    {
        var user = await db.Users.SingleAsync(u => u.Id == userId);
        user.TakeEmail(email);
        await FreeAsync(user.LoginName, butFor: userId);
        await SearchWord.RenewAsync(db, user);
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
        kept.Add(Kept.Of(user, Kept.Address));
    }
}
