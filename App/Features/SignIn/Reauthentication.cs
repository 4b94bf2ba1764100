using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SignIn;

/// <summary>A signed-in user gives their password again, and their second factor if they have one.</summary>
internal sealed class Reauthentication(SessionGuard guard, PasswordCheck passwordCheck, SecondFactor secondFactor, PasskeyCheck passkeys, SessionRenewal renewal, AuditLog audit)
{
    /// <summary>Opens the five minutes in which the session may make sensitive changes.</summary>
    public async Task<Result<Renewal>> ConfirmAsync(Caller caller, string password, Answer answer)
    {
        Renewal? renewed = null;
        var result = await WithProofAsync(caller, password, answer, async (db, actor) =>
        {
            await db.Sessions.Where(s => s.Id == actor.SessionId)
                .ExecuteUpdateAsync(set => set.SetProperty(s => s.ProvedAt, actor.CheckedAt).SetProperty(s => s.ProvedSecondFactor, actor.HasSecondFactor));
            renewed = await renewal.RenewAsync(db, actor, caller);
            await audit.RecordAsync(db, AuditKind.Reauthenticated, actor.User.Id, caller);
        });
        return result.Refusal is { } refusal ? refusal : renewed!;
    }

    public async Task<Result<string>> BeginPasskeyAsync(Caller caller) =>
        (await guard.RequireAsync(caller, Access.EvenBeforeEnrolment)).IsRefused(out var refusal, out var actor) ? refusal : await passkeys.BeginAsync(caller, actor.User.Id);

    /// <summary>Makes a change in the transaction that spends the code.</summary>
    /// <param name="objection">A reason against the change. It is asked before anything is spent, and again in the transaction.</param>
    public async Task<Result> WithProofAsync(Caller caller, string password, Answer answer, Func<AppDb, Actor, Task> change, Func<Actor, Reason?>? objection = null)
    {
        if ((await guard.RequireAsync(caller, Access.EvenBeforeEnrolment)).IsRefused(out var refusal, out var before))
        {
            return refusal;
        }

        if (objection?.Invoke(before) is { } reason)
        {
            return reason;
        }

        // The code is only checked after the password, so that a borrowed session alone cannot guess codes.
        FactorMatch? match = null;
        if ((before.HasSecondFactor && (refusal = answer.Flaw) is not null)
            || (refusal = (await passwordCheck.VerifyAsync(caller, before.User, password)).Refusal) is not null
            || (before.HasSecondFactor && (await secondFactor.MatchAsync(caller, before.User, answer)).IsRefused(out refusal, out match)))
        {
            return refusal;
        }

        return await guard.WriteAsync(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
        {
            if (actor.User.PasswordVersion != before.User.PasswordVersion || actor.HasSecondFactor != before.HasSecondFactor)
            {
                return Reason.ProofTooOld;
            }

            if (objection?.Invoke(actor) is { } lateReason)
            {
                return lateReason;
            }

            if (match is not null && (await secondFactor.SpendAsync(db, caller, match)).Refusal is { } used)
            {
                return used;
            }

            await change(db, actor);
            return Result.Done;
        });
    }
}
