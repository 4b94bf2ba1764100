using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>What admins do to accounts. Changing an address or choosing a password is left out on purpose: either would hand an admin the account.</summary>
internal sealed class UserChanges(SessionGuard guard, AdminRights rights, Invitations invitations, AuditLog audit)
{
    public Task<Result<Guid>> InviteAsync(Caller caller, string typedName, string typedEmail, IReadOnlyCollection<Guid> roleIds) =>
        guard.WriteAsync<Guid>(caller, Access.AdminChange, async (db, admin) =>
        {
            if (Line.Name(typedName).IsRefused(out var refusal, out var name) || EmailAddress.Normalise(typedEmail).IsRefused(out refusal, out var email))
            {
                return refusal;
            }

            if (await db.Users.AnyAsync(u => u.Email == email))
            {
                return Reason.EmailTaken;
            }

            var user = db.Add(new NewAccount(name, email, User.NoPassword).ToUser(admin.CheckedAt)).Entity;
            await audit.RecordByAsync(db, AuditKind.UserInvited, admin.User.Id, user.Id, caller, email);
            await JoinAsync(db, admin, caller, user, roleIds);
            await invitations.SendAsync(db, user);
            return user.Id;
        });

    public Task<Result> InviteAgainAsync(Caller caller, Guid userId) => ChangeAsync(caller, userId, async (db, admin, user) =>
    {
        if (user.HasPassword || user.DisabledAt is not null)
        {
            return Reason.NotInvited;
        }

        await invitations.SendAsync(db, user);
        return await RecordAsync(db, AuditKind.UserInvited, admin, user, caller, user.Email);
    });

    /// <param name="seen">The user as the form showed them. A form that is out of date would hand back what another admin has taken away.</param>
    public Task<Result> SetRolesAsync(Caller caller, Guid userId, bool isAdmin, IReadOnlyCollection<Guid> roleIds, User? seen = null) => ChangeAsync(caller, userId, async (db, admin, user) =>
    {
        if (seen is not null && (seen.IsAdmin != user.IsAdmin || !seen.Roles.Select(m => m.RoleId).ToHashSet().SetEquals(user.Roles.Select(m => m.RoleId))))
        {
            return Reason.ChangedMeanwhile;
        }

        if (!isAdmin && await AdminRights.IsLastAdminAsync(db, user))
        {
            return Reason.LastAdmin;
        }

        if (isAdmin != user.IsAdmin)
        {
            await rights.SetAsync(db, user, isAdmin, admin.User.Id, caller);
        }

        await JoinAsync(db, admin, caller, user, roleIds);
        return Result.Done;
    });

    /// <param name="until">Null takes the extension back.</param>
    public Task<Result> ExtendAsync(Caller caller, Guid userId, DateTimeOffset? until) => ChangeAsync(caller, userId, async (db, admin, user) =>
    {
        if (until is not null && (user.IsAdmin || until <= admin.CheckedAt))
        {
            return user.IsAdmin ? Reason.NoExtensionForAdmins : Reason.DateNotInFuture;
        }

        user.ExtensionUntil = until;
        return await RecordAsync(db, AuditKind.ExtensionChanged, admin, user, caller, until is null ? "Removed" : $"Until {until:u}");
    });

    public Task<Result> DisableAsync(Caller caller, Guid userId) => ChangeAsync(caller, userId, async (db, admin, user) =>
    {
        if (await AdminRights.IsLastAdminAsync(db, user))
        {
            return Reason.LastAdmin;
        }

        await AnnounceIfAdminAsync(db, user, arrives: false, caller);
        user.DisabledAt ??= admin.CheckedAt;
        await rights.VoidResetsAsync(db, user, admin.User.Id, caller);
        await ActiveSessions.RevokeAsync(db, user.Id, keep: null);
        await Links.VoidAllAsync(db, user.Id);
        return await RecordAsync(db, AuditKind.UserDisabled, admin, user, caller);
    });

    public Task<Result> EnableAsync(Caller caller, Guid userId) => ChangeAsync(caller, userId, async (db, admin, user) =>
    {
        await AnnounceIfAdminAsync(db, user, arrives: true, caller);
        user.DisabledAt = null;
        return await RecordAsync(db, AuditKind.UserEnabled, admin, user, caller);
    });

    /// <summary>Deletes the account and all that hangs on it. Its audit events stay.</summary>
    public Task<Result> DeleteAsync(Caller caller, Guid userId) => ChangeAsync(caller, userId, async (db, admin, user) =>
    {
        if (await AdminRights.IsLastAdminAsync(db, user))
        {
            return Reason.LastAdmin;
        }

        await rights.VoidResetsAsync(db, user, admin.User.Id, caller);
        await AnnounceIfAdminAsync(db, user, arrives: false, caller);
        db.Remove(user);
        return await RecordAsync(db, AuditKind.UserDeleted, admin, user, caller, user.Email);
    });

    /// <summary>Forgets all wrong codes and passwords, which lifts every wait and opens codes to new browsers again.</summary>
    public Task<Result> UnlockAsync(Caller caller, Guid userId) => ChangeAsync(caller, userId, async (db, admin, user) =>
    {
        await Throttle.ClearAsync(db, user.Id);
        return await RecordAsync(db, AuditKind.UserUnlocked, admin, user, caller);
    });

    public Task<Result> EndSessionsAsync(Caller caller, Guid userId) => ChangeAsync(caller, userId, async (db, admin, user) =>
    {
        await ActiveSessions.RevokeAsync(db, user.Id, keep: admin.SessionId);
        return await RecordAsync(db, AuditKind.SessionEnded, admin, user, caller, "All");
    });

    /// <summary>A role that the user keeps keeps its joining date, so saving again gives no new grace period.</summary>
    private async Task JoinAsync(AppDb db, Actor admin, Caller caller, User user, IReadOnlyCollection<Guid> roleIds)
    {
        var roles = await db.Roles.Where(r => roleIds.Contains(r.Id) && r.Id != Role.EveryoneId).OrderBy(r => r.NameKey).ToListAsync();
        var left = user.Roles.RemoveAll(m => !roleIds.Contains(m.RoleId));
        var joined = roles.Where(role => !user.Roles.Exists(m => m.RoleId == role.Id)).ToList();
        db.AddRange(joined.Select(role => new Membership { UserId = user.Id, RoleId = role.Id, JoinedAt = admin.CheckedAt }));
        if (left + joined.Count > 0)
        {
            await RecordAsync(db, AuditKind.RolesChanged, admin, user, caller, roles.Count == 0 ? "None" : string.Join(", ", roles.Select(role => role.Name)));
        }
    }

    private Task AnnounceIfAdminAsync(AppDb db, User user, bool arrives, Caller caller) => user.IsAdmin ? rights.AnnounceAsync(db, user, arrives, caller) : Task.CompletedTask;

    private Task<Result> ChangeAsync(Caller caller, Guid userId, Func<AppDb, Actor, User, Task<Result>> change) =>
        guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
            await db.Users.Include(u => u.Roles).SingleOrDefaultAsync(u => u.Id == userId) is { } user ? await change(db, admin, user) : Reason.NoSuchUser);

    private async Task<Result> RecordAsync(AppDb db, AuditKind kind, Actor admin, User user, Caller caller, string? detail = null)
    {
        await audit.RecordByAsync(db, kind, admin.User.Id, user.Id, caller, detail);
        return Result.Done;
    }
}
