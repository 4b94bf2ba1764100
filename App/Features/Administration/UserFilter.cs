using System.Globalization;
using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>The names appear in URLs.</summary>
internal enum UserGroup
{
    All,
    Enrolled,
    NotEnrolled,
    Overdue,
    LowOnBackupCodes,
    BeingGuessed,
    NoSpare,

    /// <summary>One factor on one device, and no backup code that they have saved.</summary>
    OneLossFromLockout,
    Admins,
    Invited,
    Disabled,
}

/// <param name="Search">Part of a name or an address, in any letter case. Where it is the start of a word, matches inside other words may be left out.</param>
internal sealed record UserFilter(UserGroup Group = UserGroup.All, Guid? RoleId = null, string Search = "")
{
    private const int Few = 400;

    private string Text => EmailAddress.Normalise(Search).ValueOrDefault ?? User.KeyOf(TypedText.Normalise(Search, NormalizationForm.FormC).Replace('\0', ' ').Trim());

    /// <summary>
    /// Pages walk the users in order of address until they are full, which is quick only if many match.
    /// Where an index shows that few can, this narrows the query to those.
    /// </summary>
    public async Task<IQueryable<User>> NarrowAsync(AppDb db, IQueryable<User> users)
    {
        // Scripts without spaces, such as Chinese, have no words to look up.
        var candidates = SearchWord.In(Text).Where(word => !word.Any(c => char.GetUnicodeCategory(c) == UnicodeCategory.OtherLetter))
            .OrderByDescending(word => word.Length).Take(4)
            .Select(word => (Start: word, End: word + "\U0010FFFF"))
            .Select(range => db.SearchWords.Where(w => w.Word.CompareTo(range.Start) >= 0 && w.Word.CompareTo(range.End) < 0).OrderBy(w => w.Word).Select(w => w.UserId))
            .Concat(RoleId is null || RoleId == Role.EveryoneId ? [] : [db.Memberships.Where(m => m.RoleId == RoleId).OrderBy(m => m.RoleId).Select(m => m.UserId)]);
        foreach (var ids in candidates)
        {
            if (!await ids.Skip(Few).AnyAsync() && users.Where(u => ids.Contains(u.Id)) is var narrowed)
            {
                // With nobody found so, the text may still be inside a word, which only the walk can tell.
                return Text.Length == 0 || await narrowed.AnyAsync() ? narrowed : users;
            }
        }

        return users;
    }

    public IQueryable<User> Apply(AppDb db, Policy policy, DateTimeOffset now)
    {
        var users = Group switch
        {
            UserGroup.Enrolled => db.Users.Active().WithSecondFactor(),
            UserGroup.NotEnrolled => db.Users.Active().WithoutSecondFactor(),
            UserGroup.Overdue => policy.DueBy(db, now),
            UserGroup.LowOnBackupCodes => db.Users.Active().WithSecondFactor()
                .Where(u => db.BackupCodes.Count(c => c.Set.UserId == u.Id && c.UsedAt == null) <= BackupCodes.FewLeft),
            UserGroup.BeingGuessed => GuessBudget.BeingGuessed(db, now),
            UserGroup.NoSpare => db.Users.Active().Where(u => u.Authenticators.Count + u.Passkeys.Count == 1),
            UserGroup.OneLossFromLockout => db.Users.Active().Where(u => u.Authenticators.Count + u.Passkeys.Count == 1 && !u.Passkeys.Any(p => p.IsSynced)
                && !db.BackupCodes.Any(c => c.Set.UserId == u.Id && c.Set.SavedAt != null && c.UsedAt == null)),
            UserGroup.Admins => db.Users.Where(u => u.IsAdmin),
            UserGroup.Invited => db.Users.Where(u => u.PasswordHash == User.NoPassword),
            UserGroup.Disabled => db.Users.Where(u => u.DisabledAt != null),
            _ => db.Users,
        };
        users = users.InRole(RoleId ?? Role.EveryoneId);

        var text = Text;
        return text.Length == 0 ? users : users.Where(u => u.Email.Contains(text) || u.NameKey.Contains(text));
    }
}
