using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.SignIn;

/// <summary>Turning two-factor sign-in off takes the password and a code every time, however recent the sign-in.</summary>
internal sealed class TurnOff(Reauthentication reauthentication, Outbox outbox, AuditLog audit)
{
    public static Reason? ObjectionFor(Actor actor) =>
        SecondFactorRule.IsRequiredOf(actor.User) ? Reason.SecondFactorRequired
        : !actor.HasSecondFactor ? Reason.NoSecondFactor
        : null;

    public Task<Result> TurnOffAsync(Caller caller, string password, string code) => reauthentication.WithProofAsync(
        caller,
        password,
        code,
        objection: ObjectionFor,
        change: async (db, actor) =>
        {
            var user = actor.User;
            await db.Authenticators.Where(a => a.UserId == user.Id).ExecuteDeleteAsync();
            await db.BackupCodeSets.Where(s => s.UserId == user.Id).ExecuteDeleteAsync();
            await db.PendingAuthenticators.Where(p => p.SessionId == actor.SessionId).ExecuteDeleteAsync();
            await ActiveSessions.RevokeAsync(db, user.Id, keep: actor.SessionId);
            outbox.Add(db, user.Email, FactorLetters.TurnedOff(caller));
            await audit.RecordAsync(db, AuditKind.TwoFactorTurnedOff, user.Id, caller);
        });
}
