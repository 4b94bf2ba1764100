using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>Up to the format <c>Logins</c>, the search kept accents and apostrophes, and had no words of a waiting address.</summary>
internal sealed class SearchWordsUpgrade : IUpgrade
{
    private const int BatchSize = 1000;

    public string Name => "5-search-words";

    public async Task RunAsync(AppDb db)
    {
        var outdated = await db.Users
            .AsNoTracking()
            .AsAsyncEnumerable()
            .Where(IsOutdated)
            .Select(user => user.Id)
            .ToListAsync();

        foreach (var ids in outdated.Chunk(BatchSize))
        {
            await RenewAsync(db, ids);
        }
    }

    private static bool IsOutdated(User user) =>
        user.WaitingEmail is not null || !SearchText.IsPlain($"{user.Name} {user.LoginName} {user.Username} {user.ExternalId}");

    private static async Task RenewAsync(AppDb db, Guid[] ids)
    {
        await db.SearchWords.Where(word => ids.Contains(word.UserId)).ExecuteDeleteAsync();
        foreach (var user in await db.Users.Where(u => ids.Contains(u.Id)).ToListAsync())
        {
            user.NameKey = User.SearchKeyOf(user.Name);
            user.KeepOldIdentity(user.ExternalId, user.Username);
            db.AddRange(SearchWord.Of(user));
        }

        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
    }
}
