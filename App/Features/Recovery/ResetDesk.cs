using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Recovery;

/// <summary>What admins and the help desk do with resets. None of it clears anything: only the user's confirmation does.</summary>
internal sealed class ResetDesk(SessionGuard guard, OpenResets resets, ResetSteps steps, AuditLog audit)
{
    /// <summary>Starts a reset, taking up the user's request if there is one.</summary>
    /// <param name="sawRequest">
    /// The page showed such a request, which may have been cancelled or contested since.
    /// </param>
    public Task<Result> StartAsync(
        Caller caller, Guid userId, string typedReason, bool passwordLostToo, bool sawRequest = false) =>
        guard.WriteAsync(caller, Access.StaffChange, async (db, admin) =>
        {
            if (userId == admin.User.Id)
            {
                return Reason.OwnAccount;
            }

            if (TypedLine.Note(typedReason).IsRefused(out var refusal, out var reason))
            {
                return refusal;
            }

            var user = await db.Users
                .WithSecondFactorOrBlocked()
                .SingleOrDefaultAsync(u => u.Id == userId && u.DisabledAt == null);
            if (user is null)
            {
                return Reason.NothingToReset;
            }

            if (!ResetSteps.MayHandle(admin.User, user))
            {
                return Reason.StaffAccount;
            }

            if (user.Email is null || user.GoneAt is not null)
            {
                return Reason.NoAddress;
            }

            var reset = await steps.FindOpenAsync(db, userId);
            if (reset is { State: not ResetState.Asked })
            {
                return Reason.ResetAlreadyOpen;
            }

            if (reset is null && sawRequest)
            {
                return Reason.RequestGone;
            }

            reset ??= db.Add(new Reset { User = user, UserId = userId, OpenFor = userId, CreatedAt = admin.CheckedAt }).Entity;
            reset.StartedById = admin.User.Id;
            reset.StartedBy = admin.User.LoginName;
            reset.Reason = reason;
            (reset.SetsPassword, reset.RestsOnMailboxAlone) = user.IsLinked ? (false, true) : (passwordLostToo, passwordLostToo);
            await SendOnAsync(db, reset);

            var detail = reset.SetsPassword ? $"Password lost too. {reason}" : reason;
            await audit.RecordByAsync(db, AuditKind.ResetStarted, admin.User.Id, userId, caller, detail);
            return Result.Done;
        });

    public Task<Result> ApproveAsync(Caller caller, Guid resetId) =>
        ChangeAsync(caller, Access.AdminChange, resetId, async (db, admin, reset) =>
        {
            if (reset.State != ResetState.AwaitingApproval)
            {
                return Reason.ResetNotOpen;
            }

            var mayApprove = await ResetSteps.Approvers(db, reset).AnyAsync(u => u.Id == admin.User.Id);
            if (!mayApprove)
            {
                return Reason.NeedsAnotherAdmin;
            }

            if (ResetSteps.IsTooNewToApprove(admin.User, admin.CheckedAt))
            {
                return Reason.AdminTooNew;
            }

            reset.ApprovedBy = admin.User.LoginName;
            await steps.EnterAsync(db, reset, ResetState.AwaitingUser);
            await audit.RecordByAsync(db, AuditKind.ResetApproved, admin.User.Id, reset.UserId, caller);
            return Result.Done;
        });

    /// <summary>Sends the present state's mail again, and starts its time afresh.</summary>
    public Task<Result> ResendAsync(Caller caller, Guid resetId) =>
        ChangeAsync(caller, Access.StaffChange, resetId, async (db, admin, reset) =>
        {
            if (reset.UserId == admin.User.Id)
            {
                return Reason.OwnAccount;
            }

            var warningId = await steps.WarnedBy(db.Resets.Where(r => r.Id == reset.Id), admin.CheckedAt).Select(r => r.MailId).SingleOrDefaultAsync();
            await steps.EnterAsync(db, reset, reset.State);
            if (reset.State == ResetState.AwaitingApproval)
            {
                // The day of waiting goes on counting from the first warning that went out.
                reset.MailId = warningId ?? reset.MailId;
                await AskForApprovalAsync(db, reset);
            }

            await audit.RecordByAsync(db, AuditKind.ResetResent, admin.User.Id, reset.UserId, caller);
            return Result.Done;
        });

    /// <param name="seen">
    /// The state that the page showed, so that another admin's start or approval is not undone unseen.
    /// </param>
    public Task<Result> CancelAsync(Caller caller, Guid resetId, ResetState? seen = null) =>
        ChangeAsync(caller, Access.StaffChange, resetId, async (db, admin, reset) =>
        {
            if (seen is not null && seen != reset.State)
            {
                return Reason.ChangedMeanwhile;
            }

            await resets.CloseAsync(db, reset, ResetEnding.CancelledByAdmin, admin.Initiator);
            return Result.Done;
        });

    /// <summary>To the user, unless it must first wait for a second admin or for a day.</summary>
    private async Task SendOnAsync(AppDb db, Reset reset)
    {
        var mustWait = reset.RestsOnMailboxAlone || await ResetSteps.OnlyApprovalWillDoAsync(db, reset);
        if (!mustWait)
        {
            await steps.EnterAsync(db, reset, ResetState.AwaitingUser);
            return;
        }

        await steps.EnterAsync(db, reset, ResetState.AwaitingApproval);
        await AskForApprovalAsync(db, reset);
    }

    private Task AskForApprovalAsync(AppDb db, Reset reset) =>
        steps.MailAsync(
            db,
            ResetSteps.Approvers(db, reset),
            ResetLetters.ApprovalWanted(reset.User.LabelForStaff, reset.StartedBy!));

    private Task<Result> ChangeAsync(
        Caller caller, Access access, Guid resetId, Func<AppDb, Actor, Reset, Task<Result>> change) =>
        guard.WriteAsync(caller, access, async (db, admin) =>
        {
            var reset = await resets.All(db).SingleOrDefaultAsync(r => r.Id == resetId);
            if (reset is null)
            {
                return Reason.ResetNotOpen;
            }

            if (!ResetSteps.MayHandle(admin.User, reset.User))
            {
                return Reason.StaffAccount;
            }

            return await change(db, admin, reset);
        });
}
