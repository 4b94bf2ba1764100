using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>What follows from a user gaining or losing power. Those who call it have checked who may.</summary>
internal sealed class AdminRights(OpenResets resets, ResetSteps steps, AuditLog audit)
{
    /// <summary>Ask it as the writer: two admins removing each other then take turns, and the second is no admin any more.</summary>
    public static async Task<bool> IsLastAdminAsync(AppDb db, User user) => user.IsAdmin && !await db.ActiveAdmins().AnyAsync(u => u.Id != user.Id);

    public async Task SetAsync(AppDb db, User user, bool isAdmin, Guid? actorId, Origin origin)
    {
        await VoidResetsAsync(db, user, actorId, origin);
        user.IsAdmin = isAdmin;

        // What a trusted browser let in must not become an admin's session.
        await db.Sessions.Where(s => s.UserId == user.Id && s.ProvedAt == Session.NeverProved).ExecuteDeleteAsync();
        await db.Tickets.Where(t => t.UserId == user.Id).ExecuteDeleteAsync();
        await audit.RecordByAsync(db, isAdmin ? AuditKind.AdminGranted : AuditKind.AdminRevoked, actorId, user.Id, origin);
        await AnnounceAsync(db, user, isAdmin, origin);
    }

    /// <summary>All admins hear when one comes or goes, because a made-up admin, or one fewer, is the way round a second admin's approval.</summary>
    public Task AnnounceAsync(AppDb db, User user, bool arrives, Origin origin) => steps.MailAsync(db, db.Users.Where(u => (u.IsAdmin && u.DisabledAt == null) || u.Id == user.Id), new Letter(
        arrives ? "There is a new admin" : "An admin was removed",
        $"{user.Email} {(arrives ? "can now act as an admin. Admins always need a second factor" : "can no longer act as an admin")}.",
        null,
        "if nobody meant this to happen, an admin should undo it and read the audit log.")
    {
        Origin = origin,
    });

    /// <summary>Resets for or by this user were judged under rights that no longer hold.</summary>
    public async Task VoidResetsAsync(AppDb db, User user, Guid? actorId, Origin origin)
    {
        foreach (var reset in await resets.All(db).Where(r => r.UserId == user.Id || r.StartedById == user.Id || r.ApprovedBy == user.Email).ToListAsync())
        {
            await resets.CloseAsync(db, reset, reset.UserId == user.Id ? ResetEnding.AccessChanged : ResetEnding.StarterRemoved, actorId, origin);
        }
    }
}
