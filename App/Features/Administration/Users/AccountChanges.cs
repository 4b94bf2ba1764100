using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>Whatever is null stays as it is.</summary>
internal sealed record Grants(IReadOnlyCollection<Guid>? RoleIds = null, bool? IsAdmin = null, bool? IsHelpDesk = null);

/// <summary>
/// The changes to an account that a page, a bulk change and a command share. Those who call it have checked who may.
/// One that finds the account as it should be does nothing and returns false, so it is safe to repeat.
/// </summary>
internal sealed class AccountChanges(
    AdminRights rights,
    Invitations invitations,
    DeletedLinkedAccounts deleted,
    Revoker revoker,
    AuditLog audit,
    TimeProvider clock)
{
    /// <summary>The caller has seen that the address is free.</summary>
    public async Task InviteAsync(AppDb db, User user, IReadOnlyCollection<Guid> roleIds, Initiator by)
    {
        db.Add(user);
        await InviteAgainAsync(db, user, by);
        await SetRolesAsync(db, user, roleIds, by);
    }

    public async Task<Result> InviteAgainAsync(AppDb db, User user, Initiator by, bool isBulk = false)
    {
        if (!user.AwaitsInvitation)
        {
            return Reason.NotInvited;
        }

        await invitations.SendAsync(db, user, isBulk);
        await RecordAsync(db, AuditKind.UserInvited, user, by, user.Email);
        return Result.Done;
    }

    /// <summary>What staff and commands give or take. A linked account has its roles from its client, and is never staff.</summary>
    public async Task<Result<bool>> GrantAsync(AppDb db, User user, Grants grants, Initiator by)
    {
        if (user.IsLinked)
        {
            return Reason.LinkedAccount;
        }

        if (grants.IsAdmin == false && await AdminRights.IsLastAdminAsync(db, user))
        {
            return Reason.LastAdmin;
        }

        var before = (user.IsAdmin, user.IsHelpDesk);
        if (grants.IsAdmin is { } isAdmin && isAdmin != user.IsAdmin)
        {
            await rights.SetAsync(db, user, isAdmin, by);
        }

        if (grants.IsHelpDesk is { } isHelpDesk && isHelpDesk != user.IsHelpDesk)
        {
            await rights.SetHelpDeskAsync(db, user, isHelpDesk, by);
        }

        var hasNewRoles = await SetRolesAsync(db, user, grants.RoleIds ?? StaleForms.RoleIdsOf(user), by);
        return hasNewRoles || before != (user.IsAdmin, user.IsHelpDesk);
    }

    /// <summary>A role that the user keeps, or has had before, keeps its joining date. So only the first gives a grace period.</summary>
    public async Task<bool> SetRolesAsync(AppDb db, User user, IReadOnlyCollection<Guid> roleIds, Initiator by)
    {
        var roles = await db.Roles.Of(user.ClientId).Where(r => roleIds.Contains(r.Id)).ToListAsync();
        var held = StaleForms.RoleIdsOf(user);
        if (held.SetEquals(roles.Select(role => role.Id)))
        {
            return false;
        }

        await revoker.EndAsync(db, Occasion.RulesAboutToChange, user, by);
        var former = await db.FormerMemberships.Where(m => m.UserId == user.Id).ToDictionaryAsync(m => m.RoleId, m => m.JoinedAt);
        await LeaveAsync(db, user, user.Memberships.FindAll(m => !roleIds.Contains(m.RoleId)), former, by);
        await OutdateVerdictsAsync(db, user, roles.FindAll(role => role.HasRule && !held.Contains(role.Id)), by);
        db.AddRange(roles
            .Where(role => !held.Contains(role.Id))
            .Select(role => new Membership { UserId = user.Id, RoleId = role.Id, JoinedAt = former.GetValueOrDefault(role.Id, clock.GetUtcNow()) }));
        await RecordAsync(db, AuditKind.RolesChanged, user, by, RolePolicies.AuditDetailOf(roles));
        return true;
    }

    /// <param name="until">Null takes the extension back.</param>
    public async Task<Result> ExtendAsync(AppDb db, User user, DateTimeOffset? until, Initiator by)
    {
        if (until is not null && user.IsStaff)
        {
            return Reason.NoExtensionForAdmins;
        }

        if (until is not null && until <= clock.GetUtcNow())
        {
            return Reason.DateNotInFuture;
        }

        await revoker.EndAsync(db, Occasion.RulesAboutToChange, user, by);

        // A verdict that was given under a longer extension would stand until that had ended.
        if (user.ExtensionUntil > (until ?? clock.GetUtcNow()))
        {
            await Stamps.RaiseAsync(db, user, clock.GetUtcNow());
        }

        user.ExtensionUntil = until;
        await RecordAsync(db, AuditKind.ExtensionChanged, user, by, until is null ? "Removed" : $"Until {until:u}");
        return Result.Done;
    }

    public async Task<Result<bool>> DisableAsync(AppDb db, User user, Initiator by)
    {
        if (user.DisabledAt is not null)
        {
            return false;
        }

        if (await AdminRights.IsLastAdminAsync(db, user))
        {
            return Reason.LastAdmin;
        }

        await AnnounceIfStaffAsync(db, user, arrives: false, by);
        user.DisabledAt = clock.GetUtcNow();
        await revoker.EndAsync(db, Occasion.Disabled, user, by);
        await RecordAsync(db, AuditKind.UserDisabled, user, by);
        return true;
    }

    public async Task<Result<bool>> EnableAsync(AppDb db, User user, Initiator by)
    {
        if (user.DisabledAt is null)
        {
            return false;
        }

        await AnnounceIfStaffAsync(db, user, arrives: true, by);
        user.DisabledAt = null;
        user.AdminSince = user.IsAdmin ? clock.GetUtcNow() : null;
        await RecordAsync(db, AuditKind.UserEnabled, user, by);
        return true;
    }

    /// <summary>Deletes the account and all that hangs on it. Its audit events stay.</summary>
    public async Task<Result<bool>> DeleteAsync(AppDb db, User user, Initiator by)
    {
        if (await AdminRights.IsLastAdminAsync(db, user))
        {
            return Reason.LastAdmin;
        }

        if (user.IsLinked)
        {
            await deleted.RememberAsync(db, user);
        }

        // Announced after their mail is dropped, so that staff do hear of their own removal.
        await revoker.EndAsync(db, Occasion.Deleted, user, by);
        await AnnounceIfStaffAsync(db, user, arrives: false, by);
        db.Remove(user);
        if (await db.WebhookCursors.AnyAsync())
        {
            db.Add(new DeletedUser { Id = user.Id, Email = user.Email, ExternalId = user.ExternalId, ClientId = user.ClientId });
        }

        await RecordAsync(db, AuditKind.UserDeleted, user, by, user.LoginName);
        return true;
    }

    /// <summary>Only a role with a rule is remembered, since those are few.</summary>
    private async Task LeaveAsync(AppDb db, User user, List<Membership> left, Dictionary<Guid, DateTimeOffset> former, Initiator by)
    {
        if (left.Count == 0)
        {
            return;
        }

        var withRule = await db.Roles.WithRule().Select(role => role.Id).ToHashSetAsync();
        db.AddRange(left
            .Where(m => withRule.Contains(m.RoleId) && !former.ContainsKey(m.RoleId))
            .Select(m => new FormerMembership { UserId = user.Id, RoleId = m.RoleId, JoinedAt = m.JoinedAt }));
        user.Memberships.RemoveAll(left.Contains);
        if (left.Exists(m => withRule.Contains(m.RoleId)))
        {
            await revoker.EndAsync(db, Occasion.ClientRuleLeft, user, by);
        }
    }

    /// <summary>
    /// An adapter may not know of a role that an import or the directory gives, and would let an earlier verdict stand.
    /// A role that a browser brings is one that it knows.
    /// </summary>
    private async Task OutdateVerdictsAsync(AppDb db, User user, List<Role> gainedWithRule, Initiator by)
    {
        var mayHaveVerdict = user.LastSignInAt is not null && by.BrowserHash is null;
        if (!mayHaveVerdict || gainedWithRule.Count == 0)
        {
            return;
        }

        var asksMoreThanAnyFactor = gainedWithRule.Exists(role => role.PasskeyRequiredFrom is not null || role.ForbidsTrust);
        if (asksMoreThanAnyFactor || !await db.HasSecondFactorAsync(user.Id))
        {
            await Stamps.RaiseAsync(db, user, clock.GetUtcNow());
        }
    }

    private Task AnnounceIfStaffAsync(AppDb db, User user, bool arrives, Initiator by) => user switch
    {
        { IsAdmin: true } => rights.AnnounceAsync(db, user, arrives, by.Origin),
        { IsHelpDesk: true } => rights.AnnounceHelpDeskAsync(db, user, arrives, by.Origin),
        _ => Task.CompletedTask,
    };

    private Task RecordAsync(AppDb db, AuditKind kind, User user, Initiator by, string? detail = null) =>
        audit.RecordByAsync(db, kind, by.UserId, user.Id, by.Origin, detail);
}
