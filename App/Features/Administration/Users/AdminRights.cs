using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>What follows from a user gaining or losing power. Those who call it have checked who may.</summary>
internal sealed class AdminRights(Revoker revoker, ResetSteps steps, AuditLog audit, TimeProvider clock)
{
    /// <summary>
    /// Ask it as the writer: two admins removing each other then take turns, and the second is no admin any more.
    /// </summary>
    public static async Task<bool> IsLastAdminAsync(AppDb db, User user) =>
        user.IsAdmin && !await db.ActiveAdmins().AnyAsync(u => u.Id != user.Id);

    public async Task SetAsync(AppDb db, User user, bool isAdmin, Initiator by)
    {
        await revoker.EndAsync(db, Occasion.AdminRightsChanged, user, by);
        user.IsAdmin = isAdmin;
        user.AdminSince = isAdmin ? clock.GetUtcNow() : null;
        await audit.RecordByAsync(
            db,
            isAdmin ? AuditKind.AdminGranted : AuditKind.AdminRevoked,
            by.UserId,
            user.Id,
            by.Origin);
        await AnnounceAsync(db, user, arrives: isAdmin, by.Origin);
    }

    public async Task SetHelpDeskAsync(AppDb db, User user, bool isHelpDesk, Initiator by)
    {
        await revoker.EndAsync(db, Occasion.AdminRightsChanged, user, by);
        user.IsHelpDesk = isHelpDesk;

        var kind = isHelpDesk ? AuditKind.HelpDeskGranted : AuditKind.HelpDeskRevoked;
        await audit.RecordByAsync(db, kind, by.UserId, user.Id, by.Origin);
        await AnnounceHelpDeskAsync(db, user, arrives: isHelpDesk, by.Origin);
    }

    public Task AnnounceHelpDeskAsync(AppDb db, User user, bool arrives, Origin origin)
    {
        var letter = arrives
            ? AdminLetters.JoinedHelpDesk(user.Label, origin)
            : AdminLetters.LeftHelpDesk(user.Label, origin);
        return steps.MailAsync(db, AdminsAnd(db, user), letter);
    }

    /// <summary>
    /// All admins hear when one comes or goes, because a made-up admin, or one fewer, is the way round a second admin's
    /// approval.
    /// </summary>
    public Task AnnounceAsync(AppDb db, User user, bool arrives, Origin origin)
    {
        var letter = arrives
            ? AdminLetters.NewAdmin(user.Label, origin)
            : AdminLetters.AdminRemoved(user.Label, origin);
        return steps.MailAsync(db, AdminsAnd(db, user), letter);
    }

    private static IQueryable<User> AdminsAnd(AppDb db, User user) =>
        db.Users.Where(u => (u.IsAdmin && u.DisabledAt == null) || u.Id == user.Id);
}
