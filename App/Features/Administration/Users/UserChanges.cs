using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>
/// What admins do to one account. Changing an address or choosing a password is left out on purpose: either would hand
/// an admin the account. A <c>seen</c> is the user as the form showed them: see <see cref="StaleForms"/>.
/// </summary>
internal sealed class UserChanges(
    SessionGuard guard,
    AccountChanges accounts,
    Unlocks unlocks,
    Revoker revoker,
    AuditLog audit)
{
    public Task<Result<Guid>> InviteAsync(
        Caller caller, string typedName, string typedEmail, IReadOnlyCollection<Guid> roleIds) =>
        guard.WriteAsync<Guid>(caller, Access.AdminChange, async (db, admin) =>
        {
            if (TypedLine.Name(typedName).IsRefused(out var refusal, out var name))
            {
                return refusal;
            }

            if (EmailAddress.Normalise(typedEmail).IsRefused(out refusal, out var email))
            {
                return refusal;
            }

            if (await db.Users.SigningInAs(email).AnyAsync())
            {
                return Reason.EmailTaken;
            }

            var user = NewAccount.Invited(name, email).ToUser(admin.CheckedAt);
            await accounts.InviteAsync(db, user, roleIds, admin.Initiator);
            return user.Id;
        });

    public Task<Result> InviteAgainAsync(Caller caller, Guid userId) =>
        ChangeAsync(caller, Access.StaffChange, userId, (db, staff, user) =>
            accounts.InviteAgainAsync(db, user, staff.Initiator));

    /// <param name="isHelpDesk">Null leaves it as it is.</param>
    public Task<Result> SetRolesAsync(
        Caller caller,
        Guid userId,
        bool isAdmin,
        IReadOnlyCollection<Guid> roleIds,
        User? seen = null,
        bool? isHelpDesk = null) =>
        ChangeAsync(caller, Access.AdminChange, userId, async (db, admin, user) =>
        {
            if (StaleForms.RolesChanged(seen, user))
            {
                return Reason.ChangedMeanwhile;
            }

            return await accounts.GrantAsync(db, user, new Grants(roleIds, isAdmin, isHelpDesk), admin.Initiator);
        });

    /// <param name="until">Null takes the extension back.</param>
    public Task<Result> ExtendAsync(Caller caller, Guid userId, DateTimeOffset? until, User? seen = null) =>
        ChangeAsync(caller, Access.AdminChange, userId, async (db, admin, user) =>
        {
            if (StaleForms.ExtensionChanged(seen, user))
            {
                return Reason.ChangedMeanwhile;
            }

            if (until > admin.CheckedAt && until <= await DeadlineWithoutExtensionAsync(db, userId, admin.CheckedAt))
            {
                return Reason.ExtensionEndsBeforeDeadline;
            }

            return await accounts.ExtendAsync(db, user, until, admin.Initiator);
        });

    public Task<Result> DisableAsync(Caller caller, Guid userId, User? seen = null) =>
        ChangeAsSeenAsync(caller, userId, seen, accounts.DisableAsync);

    public Task<Result> EnableAsync(Caller caller, Guid userId, User? seen = null) =>
        ChangeAsSeenAsync(caller, userId, seen, accounts.EnableAsync);

    public Task<Result> DeleteAsync(Caller caller, Guid userId, User? seen = null) =>
        ChangeAsSeenAsync(caller, userId, seen, async (db, user, by) =>
        {
            // If its client still has the user, they would come back blocked.
            var wouldLoseFactor = user.IsLinked && await db.HasSecondFactorAsync(user.Id);
            return wouldLoseFactor ? Reason.LinkedWithFactor : await accounts.DeleteAsync(db, user, by);
        });

    public Task<Result> UnlockAsync(Caller caller, Guid userId) =>
        ChangeAsync(caller, Access.AdminChange, userId, (db, admin, user) => unlocks.UnlockAsync(db, caller, admin, user));

    public Task<Result> EndSessionsAsync(Caller caller, Guid userId) =>
        ChangeAsync(caller, Access.AdminChange, userId, async (db, admin, user) =>
        {
            await revoker.EndAsync(db, Occasion.OtherSessionsEnded, user, admin.Initiator);
            await audit.RecordByAsync(db, AuditKind.SessionEnded, admin.User.Id, user.Id, caller, "All");
            return Result.Done;
        });

    private static async Task<DateTimeOffset?> DeadlineWithoutExtensionAsync(AppDb db, Guid userId, DateTimeOffset now)
    {
        var policy = await Policy.LoadAsync(db);
        var copy = await db.Users.AsNoTracking().Where(u => u.Id == userId).WithFactors().SingleAsync();
        copy.User.ExtensionUntil = null;
        return policy.UnmetBy(copy, now)?.Deadline;
    }

    private Task<Result> ChangeAsSeenAsync(
        Caller caller, Guid userId, User? seen, Func<AppDb, User, Initiator, Task<Result<bool>>> change) =>
        ChangeAsync(caller, Access.AdminChange, userId, async (db, admin, user) =>
        {
            if (StaleForms.AnythingChanged(seen, user))
            {
                return Reason.ChangedMeanwhile;
            }

            return await change(db, user, admin.Initiator);
        });

    private Task<Result> ChangeAsync(
        Caller caller, Access access, Guid userId, Func<AppDb, Actor, User, Task<Result>> change) =>
        guard.WriteAsync(caller, access, async (db, admin) =>
        {
            var user = await db.Users.Include(u => u.Memberships).SingleOrDefaultAsync(u => u.Id == userId);
            if (user is null)
            {
                return Reason.NoSuchUser;
            }

            return await change(db, admin, user);
        });
}
