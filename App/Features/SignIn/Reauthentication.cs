using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SignIn;

/// <summary>A signed-in user gives their password again, and a code if they have a second factor.</summary>
internal sealed class Reauthentication(SessionGuard guard, PasswordCheck passwordCheck, CodeCheck codeCheck, AuditLog audit, TimeProvider clock)
{
    /// <summary>Opens the five minutes in which the session may make sensitive changes.</summary>
    public Task<Result> ConfirmAsync(Caller caller, string password, string code) => WithProofAsync(caller, password, code, async (db, actor) =>
    {
        var now = clock.GetUtcNow();
        await db.Sessions.Where(s => s.Id == actor.SessionId).ExecuteUpdateAsync(set => set.SetProperty(s => s.ProvedAt, now).SetProperty(s => s.ProvedSecondFactor, actor.HasSecondFactor));
        await audit.RecordAsync(db, AuditKind.Reauthenticated, actor.User.Id, caller);
    });

    /// <summary>Makes a change in the transaction that spends the code.</summary>
    /// <param name="objection">A reason against the change. It is asked before anything is spent, and again in the transaction.</param>
    public async Task<Result> WithProofAsync(Caller caller, string password, string typedCode, Func<AppDb, Actor, Task> change, Func<Actor, Reason?>? objection = null)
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
        TypedCode? code = null;
        CodeMatch? match = null;
        if ((before.HasSecondFactor && TypedCode.Parse(typedCode).IsRefused(out refusal, out code))
            || (refusal = (await passwordCheck.VerifyAsync(caller, before.User, password)).Refusal) is not null
            || (code is not null && (await codeCheck.MatchAsync(caller, before.User, code)).IsRefused(out refusal, out match)))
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

            if (match is not null && (await codeCheck.SpendAsync(db, caller, match)).Refusal is { } used)
            {
                return used;
            }

            await change(db, actor);
            return Result.Done;
        });
    }
}
