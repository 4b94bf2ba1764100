using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>What "active", "invited" and "has a second factor" mean, said once for every query.</summary>
internal static class UserQueries
{
    private static readonly Expression<Func<User, UserFactors>> _factors = u => new UserFactors(u, u.Authenticators.Any(), u.Passkeys.Any());

    private static readonly Func<AppDb, Guid, Task<UserFactors?>> _factorsById = Compiled.Value(
        (AppDb db, Guid id) => db.Users.Where(u => u.Id == id).Include(u => u.Memberships).Select(_factors).SingleOrDefault());

    private static readonly Func<AppDb, string, Task<UserFactors?>> _untrackedFactorsByEmail = Compiled.Value((AppDb db, string email) =>
        db.Users.AsNoTracking().Where(u => u.Email == email).Include(u => u.Memberships).Select(_factors).SingleOrDefault());

    /// <summary>Those who can sign in: neither disabled nor merely invited.</summary>
    public static IQueryable<User> Active(this IQueryable<User> users) =>
        users.Where(u => u.DisabledAt == null && u.PasswordHash != User.NoPassword);

    /// <summary>Spelt as the filter of <c>IX_Users_Invited</c> is.</summary>
    public static IQueryable<User> Invited(this IQueryable<User> users) => users.Where(u => u.PasswordHash == User.NoPassword);

    public static IQueryable<User> WithSecondFactor(this IQueryable<User> users) =>
        users.Where(u => u.Authenticators.Any() || u.Passkeys.Any());

    /// <summary>Those whom their first factor alone does not let in.</summary>
    public static IQueryable<User> WithSecondFactorOrBlocked(this IQueryable<User> users) =>
        users.Where(u => u.Authenticators.Any() || u.Passkeys.Any() || u.BlockedAt != null);

    public static IQueryable<User> WithoutSecondFactor(this IQueryable<User> users) =>
        users.Where(u => !u.Authenticators.Any() && !u.Passkeys.Any() && u.BlockedAt == null);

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

    public static Task<UserFactors?> FindFactorsAsync(this AppDb db, Guid userId) => _factorsById(db, userId);

    /// <summary>The user is not tracked.</summary>
    public static Task<UserFactors?> ReadFactorsAsync(this AppDb db, string email) => _untrackedFactorsByEmail(db, email);

    public static async Task<UserFactors> FactorsOfAsync(this AppDb db, Guid userId) =>
        await db.FindFactorsAsync(userId) ?? throw new InvalidOperationException($"There is no user {userId}.");
}
