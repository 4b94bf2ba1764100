using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <summary>Brings accounts into line with a page of a directory. Most pages say nothing new, and those take no lock.</summary>
internal sealed class ListedUsers(Database database, ClientRoles roles, LinkedAccounts accounts, DeletedLinkedAccounts deleted)
{
    // Every sign-in waits for such a write.
    private const int MostPerWrite = 100;

    public async Task FollowAsync(string clientId, List<ClientUser> page)
    {
        var names = page.SelectMany(said => said.Roles ?? []).DistinctBy(User.KeyOf).ToList();
        var roleIds = await roles.FindOrAddAsync(clientId, names, Origin.Directory);
        await using var db = database.Open();
        var known = await Find(db, clientId, page).AsNoTracking().ToDictionaryAsync(account => account.User.ClientLogin!.Subject);
        var news = page.Where(said => IsNews(said, known.GetValueOrDefault(said.CanonicalSubject), roleIds));
        foreach (var batch in news.Chunk(MostPerWrite))
        {
            await database.WriteAndYieldAsync(writer => WriteAsync(writer, clientId, batch, roleIds));
        }
    }

    private static IQueryable<UserFactors> Find(AppDb db, string clientId, IEnumerable<ClientUser> users)
    {
        var subjects = users.Select(said => said.CanonicalSubject).ToList();
        return db.Users.Of(clientId).Where(u => subjects.Contains(u.ClientLogin!.Subject)).WithFactors();
    }

    private static bool IsNews(ClientUser said, UserFactors? account, Dictionary<string, Guid> roleIds) =>
        account is not { User.ClientLogin.IdIsSettled: true } || !LinkedAccounts.Agrees(account, said, RolesOf(said, roleIds));

    private static HashSet<Guid> RolesOf(ClientUser said, Dictionary<string, Guid> roleIds) =>
        [.. (said.Roles ?? []).Select(name => roleIds[User.KeyOf(name)])];

    private async Task WriteAsync(AppDb db, string clientId, ClientUser[] batch, Dictionary<string, Guid> roleIds)
    {
        var known = await Find(db, clientId, batch).ToDictionaryAsync(account => account.User.ClientLogin!.Subject);
        var remains = await deleted.FindAsync(db, batch.Select(said => said.AccountName));
        foreach (var said in batch)
        {
            var user = await WriteAsync(db, said, known.GetValueOrDefault(said.CanonicalSubject), RolesOf(said, roleIds), remains);
            user.ClientLogin!.IdIsSettled = true;
        }
    }

    private async Task<User> WriteAsync(
        AppDb db, ClientUser said, UserFactors? account, HashSet<Guid> roleIds, Dictionary<string, DeletedLinkedAccount> remains)
    {
        if (account is null)
        {
            return await accounts.CreateAsync(db, said, roleIds, remains.GetValueOrDefault(said.AccountName), Origin.Directory);
        }

        if (!LinkedAccounts.Agrees(account, said, roleIds))
        {
            await accounts.FollowAsync(db, account, said, roleIds, Origin.Directory);
        }

        return account.User;
    }
}
