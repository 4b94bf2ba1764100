using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.SignIn;

/// <summary>
/// Turning two-factor sign-in off takes the password and a second factor every time, however recent the sign-in.
/// </summary>
internal sealed class TurnOff(
    SessionGuard guard,
    Reauthentication reauthentication,
    Revoker revoker,
    Outbox outbox,
    AuditLog audit)
{
    public static Reason? ObjectionFor(Actor actor) => actor switch
    {
        { User.IsAdmin: true } => Reason.SecondFactorRequired,
        { SecondFactorRequired: true } => Reason.RequiredByPolicy,
        { HasSecondFactor: false } => Reason.NoSecondFactor,
        _ => null,
    };

    public async Task<Result> TurnOffAsync(Caller caller, string password, Answer answer)
    {
        var session = await guard.RequireAsync(caller, Access.AnySession);
        if (session.IsRefused(out var refusal, out var before))
        {
            return refusal;
        }

        if (ObjectionFor(before) is { } objection)
        {
            return objection;
        }

        if (before.MustSignInToTurnOff)
        {
            return Reason.SignInAgain;
        }

        var check = await reauthentication.CheckAsync(caller, before, password, answer);
        if (check.IsRefused(out refusal, out var proof))
        {
            return refusal;
        }

        return await guard.WriteAsync(caller, Access.AnySession, (db, actor) =>
            RemoveFactorsAsync(db, caller, actor, proof));
    }

    private async Task<Result> RemoveFactorsAsync(AppDb db, Caller caller, Actor actor, UnspentProof proof)
    {
        // The rules may have changed while the password was being hashed.
        if (ObjectionFor(actor) is { } objection)
        {
            return objection;
        }

        var spent = await reauthentication.SpendAsync(db, caller, actor, proof);
        if (spent.Refusal is { } stale)
        {
            return stale;
        }

        await db.Sessions.Where(s => s.Id == actor.SessionId).ExecuteUpdateAsync(set => set.SetProperty(s => s.MayTurnOff, false));
        await revoker.EndAsync(db, Occasion.TwoFactorTurnedOff, actor.User, actor.Initiator);
        outbox.Add(db, actor.User, FactorLetters.TurnedOff(caller));
        await audit.RecordAsync(db, AuditKind.TwoFactorTurnedOff, actor.User.Id, caller);
        return Result.Done;
    }
}
