using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>What "active", "invited" and "has a second factor" mean, said once for every query.</summary>
internal static class UserQueries
{
    private static readonly Expression<Func<User, UserFactors>> _factors = u => new UserFactors(u, u.Authenticators.Any(), u.Passkeys.Any());

    /// <summary>The account that signs in with this address, if there is one. Never a linked one.</summary>
    public static IQueryable<User> SigningInAs(this IQueryable<User> users, string email) => users.Where(u => u.PasswordLogin!.Email == email);

    /// <summary>A client's accounts, or with null our own.</summary>
    public static IQueryable<User> Of(this IQueryable<User> users, string? clientId) => users.Where(u => u.ClientLogin!.ClientId == clientId);

    /// <summary>The accounts with these <see cref="User.LoginName"/>s, spelt as that spells them.</summary>
    public static IQueryable<User> WithLoginNames(this AppDb db, IReadOnlyCollection<string> names) =>
        db.AndLinked(db.PasswordLogins.Where(login => EF.Parameter(names).Contains(login.Email)).Select(login => login.UserId), names);

    /// <summary>As staff find them: also a linked account by its address.</summary>
    public static IQueryable<User> KnownAs(this AppDb db, IReadOnlyCollection<string> names) =>
        db.AndLinked(db.Users.Where(u => EF.Parameter(names).Contains(u.Email)).Select(u => u.Id), names);

    /// <summary>Those who can sign in: not disabled, merely invited, or gone from their client.</summary>
    public static IQueryable<User> Active(this IQueryable<User> users) =>
        users.Where(u => u.DisabledAt == null && !u.IsInvited && u.GoneAt == null);

    public static IQueryable<User> Invited(this IQueryable<User> users) => users.Where(u => u.IsInvited);

    public static IQueryable<User> WithSecondFactor(this IQueryable<User> users) =>
        users.Where(u => u.Authenticators.Any() || u.Passkeys.Any());

    /// <summary>Those whom their first factor alone does not let in.</summary>
    public static IQueryable<User> WithSecondFactorOrBlocked(this IQueryable<User> users) =>
        users.Where(u => u.Authenticators.Any() || u.Passkeys.Any() || u.BlockedAt != null);

    public static IQueryable<User> WithoutSecondFactor(this IQueryable<User> users) =>
        users.Where(u => !u.Authenticators.Any() && !u.Passkeys.Any() && u.BlockedAt == null);

    /// <summary>Imported with a factor that was never used here, under an id that the client's directory does not know.</summary>
    public static IQueryable<User> ProbablyMisspelt(this IQueryable<User> users) =>
        users.Where(u => u.GoneAt != null && !u.ClientLogin!.IdIsSettled && u.FactorFirstPassedAt == null).WithSecondFactorOrBlocked();

    public static IQueryable<User> InRole(this IQueryable<User> users, Guid roleId) =>
        roleId == Role.EveryoneId ? users : users.Where(u => u.Memberships.Any(m => m.RoleId == roleId));

    public static IQueryable<User> ActiveAdmins(this AppDb db) => db.Users.Active().Where(u => u.IsAdmin);

    /// <summary>Those who may start a reset for this user.</summary>
    public static IQueryable<User> StaffFor(this AppDb db, User user)
    {
        var takesAdmin = user.IsStaff;
        return db.Users.Active().Where(u => u.Id != user.Id && (u.IsAdmin || (u.IsHelpDesk && !takesAdmin)));
    }

    public static Task<bool> HasSecondFactorAsync(this AppDb db, Guid userId) =>
        db.Users.WithSecondFactorOrBlocked().AnyAsync(u => u.Id == userId);

    public static Task<int> BackupCodesLeftAsync(this AppDb db, Guid userId) =>
        db.BackupCodes.CountAsync(c => c.Set.UserId == userId && c.UsedAt == null);

    public static IQueryable<UserFactors> WithFactors(this IQueryable<User> users) =>
        users.Include(u => u.Memberships).Select(_factors);

    public static Task<UserFactors?> FindFactorsAsync(this AppDb db, Guid userId) =>
        db.Users.Where(u => u.Id == userId).Include(u => u.Memberships).Select(_factors).SingleOrDefaultAsync();

    public static async Task<UserFactors> FactorsOfAsync(this AppDb db, Guid userId) =>
        await db.FindFactorsAsync(userId) ?? throw new InvalidOperationException($"There is no user {userId}.");

    /// <summary>Those accounts, and the ones that are among the names as <c>CLIENT:ID</c>.</summary>
    private static IQueryable<User> AndLinked(this AppDb db, IQueryable<Guid> ids, IReadOnlyCollection<string> names)
    {
        var linked = names.Select(name => name.Split(':', 2)).Where(parts => parts.Length == 2);
        foreach (var client in linked.GroupBy(parts => parts[0], parts => parts[1]))
        {
            var (clientId, subjects) = (client.Key, client.ToList());
            var logins = db.ClientLogins.Where(login => login.ClientId == clientId && EF.Parameter(subjects).Contains(login.Subject));
            ids = ids.Concat(logins.Select(login => login.UserId));
        }

        return db.Users.Where(u => ids.Contains(u.Id));
    }
}
