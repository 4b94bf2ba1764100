using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>
/// What admins do to accounts. Changing an address or choosing a password is left out on purpose: either would hand
/// an admin the account. A <c>seen</c> is the user as the form showed them: see <see cref="StaleForms"/>.
/// </summary>
internal sealed class UserChanges(
    SessionGuard guard,
    AdminRights rights,
    Invitations invitations,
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

            if (await db.Users.AnyAsync(u => u.Email == email))
            {
                return Reason.EmailTaken;
            }

            var user = new NewAccount(name, email, User.NoPassword).ToUser(admin.CheckedAt);
            db.Add(user);
            await RecordAsync(db, AuditKind.UserInvited, admin, user, email);
            await SetMembershipsAsync(db, admin, user, roleIds);
            await invitations.SendAsync(db, user);
            return user.Id;
        });

    public Task<Result> InviteAgainAsync(Caller caller, Guid userId) =>
        ChangeAsync(caller, userId, async (db, admin, user) =>
        {
            if (user.HasPassword || user.DisabledAt is not null)
            {
                return Reason.NotInvited;
            }

            await invitations.SendAsync(db, user);
            await RecordAsync(db, AuditKind.UserInvited, admin, user, user.Email);
            return Result.Done;
        });

    public Task<Result> SetRolesAsync(
        Caller caller, Guid userId, bool isAdmin, IReadOnlyCollection<Guid> roleIds, User? seen = null) =>
        ChangeAsync(caller, userId, async (db, admin, user) =>
        {
            if (StaleForms.RolesChanged(seen, user))
            {
                return Reason.ChangedMeanwhile;
            }

            if (!isAdmin && await AdminRights.IsLastAdminAsync(db, user))
            {
                return Reason.LastAdmin;
            }

            await revoker.EndAsync(db, Occasion.RulesAboutToChange, user, admin.Initiator);
            if (isAdmin != user.IsAdmin)
            {
                await rights.SetAsync(db, user, isAdmin, admin.Initiator);
            }

            await SetMembershipsAsync(db, admin, user, roleIds);
            return Result.Done;
        });

    /// <param name="until">Null takes the extension back.</param>
    public Task<Result> ExtendAsync(Caller caller, Guid userId, DateTimeOffset? until, User? seen = null) =>
        ChangeAsync(caller, userId, async (db, admin, user) =>
        {
            if (StaleForms.ExtensionChanged(seen, user))
            {
                return Reason.ChangedMeanwhile;
            }

            if (until is not null && user.IsAdmin)
            {
                return Reason.NoExtensionForAdmins;
            }

            if (until is not null && until <= admin.CheckedAt)
            {
                return Reason.DateNotInFuture;
            }

            await revoker.EndAsync(db, Occasion.RulesAboutToChange, user, admin.Initiator);
            user.ExtensionUntil = until;
            await RecordAsync(
                db,
                AuditKind.ExtensionChanged,
                admin,
                user,
                until is null ? "Removed" : $"Until {until:u}");
            return Result.Done;
        });

    public Task<Result> DisableAsync(Caller caller, Guid userId, User? seen = null) =>
        ChangeAsync(caller, userId, async (db, admin, user) =>
        {
            if (StaleForms.AnythingChanged(seen, user))
            {
                return Reason.ChangedMeanwhile;
            }

            if (await AdminRights.IsLastAdminAsync(db, user))
            {
                return Reason.LastAdmin;
            }

            await AnnounceIfAdminAsync(db, user, arrives: false, caller);
            user.DisabledAt ??= admin.CheckedAt;
            await revoker.EndAsync(db, Occasion.Disabled, user, admin.Initiator);
            await RecordAsync(db, AuditKind.UserDisabled, admin, user);
            return Result.Done;
        });

    public Task<Result> EnableAsync(Caller caller, Guid userId, User? seen = null) =>
        ChangeAsync(caller, userId, async (db, admin, user) =>
        {
            if (StaleForms.AnythingChanged(seen, user))
            {
                return Reason.ChangedMeanwhile;
            }

            await AnnounceIfAdminAsync(db, user, arrives: true, caller);
            user.DisabledAt = null;
            await RecordAsync(db, AuditKind.UserEnabled, admin, user);
            return Result.Done;
        });

    /// <summary>Deletes the account and all that hangs on it. Its audit events stay.</summary>
    public Task<Result> DeleteAsync(Caller caller, Guid userId, User? seen = null) =>
        ChangeAsync(caller, userId, async (db, admin, user) =>
        {
            if (StaleForms.AnythingChanged(seen, user))
            {
                return Reason.ChangedMeanwhile;
            }

            if (await AdminRights.IsLastAdminAsync(db, user))
            {
                return Reason.LastAdmin;
            }

            // Announced after their mail is dropped, so that an admin does hear of their own removal.
            await revoker.EndAsync(db, Occasion.Deleted, user, admin.Initiator);
            await AnnounceIfAdminAsync(db, user, arrives: false, caller);
            db.Remove(user);
            await RecordAsync(db, AuditKind.UserDeleted, admin, user, user.Email);
            return Result.Done;
        });

    public Task<Result> UnlockAsync(Caller caller, Guid userId) =>
        ChangeAsync(caller, userId, (db, admin, user) => unlocks.UnlockAsync(db, caller, admin, user));

    public Task<Result> EndSessionsAsync(Caller caller, Guid userId) =>
        ChangeAsync(caller, userId, async (db, admin, user) =>
        {
            await revoker.EndAsync(db, Occasion.OtherSessionsEnded, user, admin.Initiator);
            await RecordAsync(db, AuditKind.SessionEnded, admin, user, "All");
            return Result.Done;
        });

    /// <summary>A role that the user keeps keeps its joining date, so saving again gives no new grace period.</summary>
    private async Task SetMembershipsAsync(AppDb db, Actor admin, User user, IReadOnlyCollection<Guid> roleIds)
    {
        var roles = await db.Roles.Where(r => roleIds.Contains(r.Id) && r.Id != Role.EveryoneId).ToListAsync();
        var left = user.Memberships.RemoveAll(m => !roleIds.Contains(m.RoleId));
        var joined = roles.FindAll(role => !user.Memberships.Exists(m => m.RoleId == role.Id));
        db.AddRange(
            joined.Select(role => new Membership { UserId = user.Id, RoleId = role.Id, JoinedAt = admin.CheckedAt }));
        if (left + joined.Count > 0)
        {
            await RecordAsync(db, AuditKind.RolesChanged, admin, user, RolePolicies.AuditDetailOf(roles));
        }
    }

    private Task AnnounceIfAdminAsync(AppDb db, User user, bool arrives, Caller caller) =>
        user.IsAdmin ? rights.AnnounceAsync(db, user, arrives, caller) : Task.CompletedTask;

    private Task<Result> ChangeAsync(Caller caller, Guid userId, Func<AppDb, Actor, User, Task<Result>> change) =>
        guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
        {
            var user = await db.Users.Include(u => u.Memberships).SingleOrDefaultAsync(u => u.Id == userId);
            if (user is null)
            {
                return Reason.NoSuchUser;
            }

            return await change(db, admin, user);
        });

    private Task RecordAsync(AppDb db, AuditKind kind, Actor admin, User user, string? detail = null) =>
        audit.RecordByAsync(db, kind, admin.User.Id, user.Id, admin.Initiator.Origin, detail);
}
