using System.Globalization;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <param name="Search">
/// Parts of a name, address, old id or user name, in any order and letter case, with or without accents. Where one is the
/// start of a word, matches inside other words may be left out.
/// </param>
internal sealed record UserFilter(UserGroup Group = UserGroup.All, Guid? RoleId = null, string Search = "")
{
    private const int Few = 400;

    private const int MostWordsTried = 4;

    private List<SearchTerm> Terms => SearchTerm.AllIn(Search);

    /// <summary>
    /// Pages walk the users in order of label until they are full, which is quick only if many match.
    /// Where few can, this narrows the query to those.
    /// </summary>
    public async Task<IQueryable<User>> NarrowAsync(AppDb db, IQueryable<User> users) =>
        await ByRoleAsync(db, users) ?? await ByWordStartAsync(db, users) ?? await ByInnerTextAsync(db, users) ?? users;

    public IQueryable<User> Apply(AppDb db, Policy policy, DateTimeOffset now)
    {
        var users = Group switch
        {
            UserGroup.Enrolled => db.Users.Active().WithSecondFactor(),
            UserGroup.NotEnrolled => db.Users.Active().WithoutSecondFactor(),
            UserGroup.Overdue => policy.DueBy(db, now),
            UserGroup.LowOnBackupCodes => db.Users.Active().WithSecondFactor()
                .Where(u => db.BackupCodes.Count(c => c.Set.UserId == u.Id && c.UsedAt == null) <= FactorHealth.FewBackupCodes),
            UserGroup.BeingGuessed => GuessBudget.BeingGuessed(db, now),
            UserGroup.NoSpare => WithOneWorkingFactor(db, policy, now),
            UserGroup.OneLossFromLockout => WithOneWorkingFactor(db, policy, now)
                .Where(u => !u.Passkeys.Any(p => p.IsSynced))
                .Where(u =>
                    !db.BackupCodes.Any(c => c.Set.UserId == u.Id && c.Set.SavedAt != null && c.UsedAt == null)),
            UserGroup.Admins => db.Users.Where(u => u.IsAdmin),
            UserGroup.HelpDesk => db.Users.Where(u => u.IsHelpDesk),
            UserGroup.Invited => db.Users.Invited(),
            UserGroup.Disabled => db.Users.Where(u => u.DisabledAt != null),
            UserGroup.Blocked => db.Users.Active().Where(u => u.BlockedAt != null),
            _ => db.Users,
        };
        return Containing(users.InRole(RoleId ?? Role.EveryoneId));
    }

    /// <summary>Authenticators that a demand for a passkey has retired do not count.</summary>
    private static IQueryable<User> WithOneWorkingFactor(AppDb db, Policy policy, DateTimeOffset now)
    {
        var needPasskey = policy.WhoNeedsPasskey(db, now).Select(u => u.Id);
        return db.Users.Active().Where(u =>
            u.Authenticators.Count + u.Passkeys.Count == 1 || (needPasskey.Contains(u.Id) && u.Passkeys.Count == 1));
    }

    /// <summary>Only what looks like an address is sought in waiting ones, which spares other searches a second table.</summary>
    private static IQueryable<User> Containing(IQueryable<User> users, SearchTerm term)
    {
        var (address, name) = term;
        return term.IsOfAddress
            ? users.Where(u =>
                u.Label.Contains(address) || u.NameKey.Contains(name) || u.ExternalKey!.Contains(name) || u.ClientLogin!.ClaimedEmail!.Contains(address))
            : users.Where(u => u.Label.Contains(address) || u.NameKey.Contains(name) || u.ExternalKey!.Contains(name));
    }

    /// <summary>Null if the candidates are many.</summary>
    private static async Task<IQueryable<User>?> AmongFewAsync(IQueryable<User> users, IQueryable<Guid> candidates)
    {
        var ids = await candidates.Take(Few + 1).ToListAsync();
        return ids.Count <= Few ? users.Where(u => ids.Contains(u.Id)) : null;
    }

    /// <summary>Scripts without spaces, such as Chinese, have no words to look up.</summary>
    private static bool IsSpacedScript(string word) =>
        !word.Any(c => char.GetUnicodeCategory(c) == UnicodeCategory.OtherLetter);

    private async Task<IQueryable<User>?> ByRoleAsync(AppDb db, IQueryable<User> users)
    {
        if (RoleId is null || RoleId == Role.EveryoneId)
        {
            return null;
        }

        var members = db.Memberships.Where(m => m.RoleId == RoleId).OrderBy(m => m.RoleId).Select(m => m.UserId);
        return await AmongFewAsync(users, members);
    }

    private async Task<IQueryable<User>?> ByWordStartAsync(AppDb db, IQueryable<User> users)
    {
        var typed = string.Join(' ', Terms.Select(term => term.IsOfAddress ? term.InAddress : term.InName));
        var starts = SearchWord.In(typed).Where(IsSpacedScript).OrderByDescending(word => word.Length);
        foreach (var start in starts.Take(MostWordsTried))
        {
            var end = start + "\U0010FFFF";
            var words = db.SearchWords
                .Where(w => w.Word.CompareTo(start) >= 0 && w.Word.CompareTo(end) < 0)
                .OrderBy(w => w.Word);
            var named = await AmongFewAsync(users, words.Select(w => w.UserId));
            if (named is not null && await named.AnyAsync())
            {
                return named;
            }
        }

        return null;
    }

    /// <summary>
    /// Ids follow the order in which rows are stored, so reading by them is much quicker than the walk.
    /// </summary>
    private async Task<IQueryable<User>?> ByInnerTextAsync(AppDb db, IQueryable<User> users)
    {
        if (Terms.Count == 0)
        {
            return null;
        }

        return await AmongFewAsync(users, Containing(db.Users).OrderBy(u => u.Id).Select(u => u.Id));
    }

    private IQueryable<User> Containing(IQueryable<User> users) => Terms.Aggregate(users, Containing);
}
