using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.SignIn;

/// <summary>Turning two-factor sign-in off takes the password and a second factor every time, however recent the sign-in.</summary>
internal sealed class TurnOff(Reauthentication reauthentication, Outbox outbox, AuditLog audit)
{
    public static Reason? ObjectionFor(Actor actor) =>
        actor.User.IsAdmin ? Reason.SecondFactorRequired
        : actor.SecondFactorRequired ? Reason.RequiredByPolicy
        : !actor.HasSecondFactor ? Reason.NoSecondFactor
        : null;

    public Task<Result> TurnOffAsync(Caller caller, string password, Answer answer) => reauthentication.WithProofAsync(
        caller,
        password,
        answer,
        objection: ObjectionFor,
        change: async (db, actor) =>
        {
            var user = actor.User;
            await FactorChanges.RemoveAllAsync(db, user.Id, keepSession: actor.SessionId);
            outbox.Add(db, user.Email, FactorLetters.TurnedOff(caller));
            await audit.RecordAsync(db, AuditKind.TwoFactorTurnedOff, user.Id, caller);
        });
}
