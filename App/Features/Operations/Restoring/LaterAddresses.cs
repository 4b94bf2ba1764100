using Microsoft.EntityFrameworkCore;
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
            await db.Users.Where(u => u.Id == userId).ExecuteUpdateAsync(set => set.SetProperty(u => u.Email, placeholder));
        }

        foreach (var (userId, addresses) in moves)
        {
            await MoveAsync(userId, addresses);
        }
    }

    /// <summary>Deletes again an account whose address a later one has taken.</summary>
    public async Task FreeAsync(string email)
    {
        var holder = db.Users.Where(u => u.Email == email);
        if (await holder.AsNoTracking().SingleOrDefaultAsync() is { } deleted)
        {
            await holder.ExecuteDeleteAsync();
            kept.Add(Kept.Of(deleted, Kept.Deletion));
        }
    }

    private static Task<Dictionary<Guid, Addresses>> AddressesAsync(AppDb from) => from.Users
        .Select(u => new { u.Id, u.Email, u.LinkedAddress })
        .ToDictionaryAsync(u => u.Id, u => new Addresses(u.Email, u.LinkedAddress));

    private async Task MoveAsync(Guid userId, Addresses addresses)
    {
        await FreeAsync(addresses.Email);
        var user = await db.Users.SingleAsync(u => u.Id == userId);
        user.Email = addresses.Email;
        user.TakeAddress(addresses.LinkedAddress);
        await SearchWord.RenewAsync(db, user);
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
        kept.Add(Kept.Of(user, Kept.Address));
    }

    private sealed record Addresses(string Email, string? LinkedAddress);
}
