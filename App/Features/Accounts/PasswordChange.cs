using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

internal sealed class PasswordChange(SessionGuard guard, NewPasswords passwords, OpenResets resets, Outbox outbox, AuditLog audit, TimeProvider clock)
{
    public async Task<Result> ChangeAsync(Caller caller, string password)
    {
        if ((await guard.RequireAsync(caller, Access.RecentProof)).IsRefused(out var refusal, out var before)
            || (await passwords.AcceptAsync(Lane.Known, password, before.User.Name, before.User.Email)).IsRefused(out refusal, out var hash))
        {
            return refusal;
        }

        return await guard.WriteAsync(caller, Access.RecentProof, async (db, actor) =>
        {
            await ApplyAsync(db, caller, actor.User, hash, keepSession: actor.SessionId);
            await audit.RecordAsync(db, AuditKind.PasswordChanged, actor.User.Id, caller);
            return Result.Done;
        });
    }

    /// <summary>Sets the password and takes away everything that the old one gave anyone.</summary>
    public async Task ApplyAsync(AppDb db, Caller caller, User user, string hash, Guid? keepSession)
    {
        if (user.HasPassword)
        {
            outbox.Add(db, user.Email, AccountLetters.PasswordChanged(caller));
        }

        await resets.VoidAsync(db, user.Id, ResetEnding.PasswordChanged, user.Id, caller);
        user.PasswordHash = hash;
        user.PasswordVersion++;
        user.PasswordChangedAt = clock.GetUtcNow();
        await ActiveSessions.RevokeAsync(db, user.Id, keepSession);
        await FamiliarBrowsers.ForgetOthersAsync(db, user.Id, caller);
        await Links.VoidAllAsync(db, user.Id);
        await Throttle.ClearAsync(db, user.Id);
    }
}
