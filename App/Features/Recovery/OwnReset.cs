using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.SignIn;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Recovery;

/// <param name="ClientId">Set for a linked account, whose password is changed there.</param>
internal sealed record ResetToContest(string? ClientId);

internal enum HelpOutcome
{
    Asked,
    AlreadyUnderWay,

    /// <summary>The only admin is asking, so only the command line can help.</summary>
    NobodyToAsk,
}

/// <summary>
/// What a user can do about a reset of their own account, short of confirming it: ask for one, or stop it.
/// </summary>
internal sealed class OwnReset(
    Database database,
    SessionGuard guard,
    SignInFlow signIn,
    OpenResets resets,
    ResetSteps steps,
    Links links,
    Throttle throttle,
    AuditLog audit,
    TimeProvider clock)
{
    private static readonly Limit _asking = new("reset/ask", Reason.TooManyRequests, TimeSpan.FromDays(1), ClosesAt: 3);

    /// <summary>
    /// For a browser at the code step, or one that is signed in: a trusted browser never sees that step.
    /// </summary>
    public async Task<Result<HelpOutcome>> AskAsync(Caller caller, string typedMessage)
    {
        Result<User> asker;
        await using (var db = database.Open())
        {
            asker = await FindAskerAsync(db, caller);
        }

        return asker.IsRefused(out var refusal, out var user) ? refusal : await AskAsync(caller, user.Id, typedMessage);
    }

    private Task<Result<HelpOutcome>> AskAsync(Caller caller, Guid userId, string typedMessage) =>
        database.WriteAsync<Result<HelpOutcome>>(WriteScope.Accounts(userId), async db =>
        {
            var asker = await FindAskerAsync(db, caller);
            if (asker.IsRefused(out var refusal, out var user) || user.Id != userId)
            {
                return refusal ?? new Refusal(Reason.SignInExpired);
            }

            if (TypedLine.Note(typedMessage).IsRefused(out refusal, out var message)
                && refusal.Reason != Reason.NoteMissing)
            {
                return refusal;
            }

            var admins = db.StaffFor(user);
            if (!await admins.AnyAsync())
            {
                return HelpOutcome.NobodyToAsk;
            }

            var open = await steps.FindOpenAsync(db, user.Id);
            if (open is not null)
            {
                return HelpOutcome.AlreadyUnderWay;
            }

            var counted = await throttle.CountAsync(db, [_asking.For($"{user.Id}")], userId: null, caller);
            if (counted.Refusal is { } tooOften)
            {
                return tooOften;
            }

            var reset = new Reset
            {
                UserId = user.Id,
                OpenFor = user.Id,
                CreatedAt = clock.GetUtcNow(),
                AskedFrom = $"{caller.Browser}, {caller.IpAddress}",
                AskedFromFamiliarBrowser = await FamiliarBrowsers.IsFamiliarAsync(db, user.Id, caller),
                Message = message,
            };
            db.Add(reset);
            await steps.EnterAsync(db, reset, ResetState.Asked, caller);
            await steps.MailAsync(db, admins, ResetLetters.HelpWanted(user.LabelForStaff));
            await audit.RecordByAsync(db, AuditKind.ResetAsked, actorId: null, user.Id, caller);
            return HelpOutcome.Asked;
        });

    public Task<Result<bool>> IsOpenAsync(Caller caller) =>
        guard.ReadAsync<bool>(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
            await resets.OfUserAsync(db, actor.User.Id) is not null);

    /// <summary>The user got in after all. Nobody is alerted.</summary>
    public Task<Result> WithdrawAsync(Caller caller) =>
        guard.WriteAsync(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
        {
            await resets.CloseIfOpenAsync(db, actor.User.Id, ResetEnding.Withdrawn, actor.Initiator);
            return Result.Done;
        });

    public Task<Result> ContestAsync(Caller caller) =>
        guard.WriteAsync(caller, Access.EvenBeforeEnrolment, (db, actor) => ContestAsync(db, actor.User.Id, caller));

    public async Task<Result<ResetToContest>> CheckContestLinkAsync(string? token)
    {
        var found = await links.FindAsync(token, LinkPurpose.ContestReset);
        return found.IsRefused(out var refusal, out var link) ? refusal : new ResetToContest(link.User!.ClientId);
    }

    public async Task<Result> ContestByLinkAsync(Caller caller, string? token)
    {
        var found = await links.FindAsync(token, LinkPurpose.ContestReset);
        if (found.IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        return await database.WriteAsync(WriteScope.Accounts(link.UserId), async db =>
        {
            var spent = await links.TrySpendAsync(db, link);
            if (!spent)
            {
                return Reason.LinkInvalid;
            }

            return await ContestAsync(db, link.User!.Id, caller);
        });
    }

    private async Task<Result<User>> FindAskerAsync(AppDb db, Caller caller)
    {
        // Beside a visit, a pending sign-in is another account's.
        var atCodeStep = caller.Visit is null ? await signIn.PendingUserAsync(db, caller) : null;
        if (atCodeStep is not null)
        {
            return atCodeStep;
        }

        var session = await guard.CheckAsync(db, caller, Access.AnySession);
        if (session.IsRefused(out _, out var actor))
        {
            return Reason.SignInExpired;
        }

        return actor.HasSecondFactor ? actor.User : Reason.NoSecondFactor;
    }

    private async Task<Result> ContestAsync(AppDb db, Guid userId, Caller caller)
    {
        var reset = await resets.OfUserAsync(db, userId);
        if (reset is null)
        {
            return Reason.ResetNotOpen;
        }

        await resets.CloseAsync(db, reset, ResetEnding.Contested, new Initiator(caller, userId));
        await steps.MailAsync(db, db.StaffFor(reset.User), ResetLetters.Contested(reset.User.LabelForStaff));
        return Result.Done;
    }
}
