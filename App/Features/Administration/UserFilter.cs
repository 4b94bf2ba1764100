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

/// <param name="Search">Part of a name or an address, in any letter case.</param>
internal sealed record UserFilter(UserGroup Group = UserGroup.All, Guid? RoleId = null, string Search = "")
{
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

        var text = User.KeyOf(TypedText.Normalise(Search, System.Text.NormalizationForm.FormC).Replace('\0', ' ').Trim());
        var email = EmailAddress.Normalise(Search).ValueOrDefault ?? text;
        return text.Length == 0 ? users : users.Where(u => u.Email.Contains(email) || u.NameKey.Contains(text));
    }
}
