using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Recovery;

/// <summary>What admins do with resets. None of it clears anything: only the user's confirmation does.</summary>
internal sealed class ResetDesk(SessionGuard guard, OpenResets resets, ResetSteps steps, AuditLog audit)
{
    /// <summary>Starts a reset, taking up the user's request if there is one.</summary>
    public Task<Result> StartAsync(Caller caller, Guid userId, string typedReason, bool passwordLostToo) => guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
    {
        if (userId == admin.User.Id)
        {
            return Reason.OwnAccount;
        }

        if (Line.Note(typedReason).IsRefused(out var refusal, out var reason))
        {
            return refusal;
        }

        if (await db.Users.WithSecondFactor().SingleOrDefaultAsync(u => u.Id == userId && u.DisabledAt == null) is not { } user)
        {
            return Reason.NothingToReset;
        }

        var reset = await steps.FindOpenAsync(db, userId) ?? db.Add(new Reset { UserId = userId, OpenFor = userId, CreatedAt = admin.CheckedAt }).Entity;
        if (reset.State != ResetState.Asked)
        {
            return Reason.ResetAlreadyOpen;
        }

        (reset.StartedById, reset.StartedBy, reset.Reason, reset.SetsPassword) = (admin.User.Id, admin.User.Email, reason, passwordLostToo);
        var mustWait = passwordLostToo || await ResetSteps.OnlyApprovalWillDoAsync(db, reset);
        await steps.EnterAsync(db, reset, mustWait ? ResetState.AwaitingApproval : ResetState.AwaitingUser);
        if (mustWait)
        {
            await steps.MailAsync(db, ResetSteps.Approvers(db, reset), ResetLetters.ApprovalWanted(user.Email, admin.User.Email));
        }

        await audit.RecordByAsync(db, AuditKind.ResetStarted, admin.User.Id, userId, caller, passwordLostToo ? $"Password lost too. {reason}" : reason);
        return Result.Done;
    });

    public Task<Result> ApproveAsync(Caller caller, Guid resetId) => ChangeAsync(caller, resetId, async (db, admin, reset) =>
    {
        if (reset.State != ResetState.AwaitingApproval)
        {
            return Reason.ResetNotOpen;
        }

        if (!await ResetSteps.Approvers(db, reset).AnyAsync(u => u.Id == admin.Id))
        {
            return Reason.NeedsAnotherAdmin;
        }

        reset.ApprovedBy = admin.Email;
        await steps.EnterAsync(db, reset, ResetState.AwaitingUser);
        await audit.RecordByAsync(db, AuditKind.ResetApproved, admin.Id, reset.UserId, caller);
        return Result.Done;
    });

    /// <summary>Sends the present state's mail again, and starts its time afresh.</summary>
    public Task<Result> ResendAsync(Caller caller, Guid resetId) => ChangeAsync(caller, resetId, async (db, admin, reset) =>
    {
        if (reset.UserId == admin.Id)
        {
            return Reason.OwnAccount;
        }

        var warning = await db.Outbox.SingleOrDefaultAsync(m => m.Id == reset.MailId && m.SentAt != null);
        await steps.EnterAsync(db, reset, reset.State);
        if (reset.State == ResetState.AwaitingApproval)
        {
            // The day of waiting goes on counting from the first warning that went out.
            reset.MailId = warning?.Id ?? reset.MailId;
            await steps.MailAsync(db, ResetSteps.Approvers(db, reset), ResetLetters.ApprovalWanted(reset.User.Email, reset.StartedBy ?? admin.Email));
        }

        await audit.RecordByAsync(db, AuditKind.ResetResent, admin.Id, reset.UserId, caller);
        return Result.Done;
    });

    public Task<Result> CancelAsync(Caller caller, Guid resetId) => ChangeAsync(caller, resetId, async (db, admin, reset) =>
    {
        await resets.CloseAsync(db, reset, ResetEnding.CancelledByAdmin, admin.Id, caller);
        return Result.Done;
    });

    private Task<Result> ChangeAsync(Caller caller, Guid resetId, Func<AppDb, User, Reset, Task<Result>> change) =>
        guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
            await resets.All(db).SingleOrDefaultAsync(r => r.Id == resetId) is { } reset ? await change(db, admin.User, reset) : Reason.ResetNotOpen);
}
