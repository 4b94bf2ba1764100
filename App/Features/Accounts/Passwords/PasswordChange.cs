using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

internal sealed class PasswordChange(
    SessionGuard guard,
    NewPasswords passwords,
    Revoker revoker,
    Outbox outbox,
    AuditLog audit,
    TimeProvider clock)
{
    public async Task<Result> ChangeAsync(Caller caller, string password)
    {
        var session = await guard.RequireAsync(caller, Access.RecentProof | Access.OwnLogin);
        if (session.IsRefused(out var refusal, out var before))
        {
            return refusal;
        }

        var accepted = await passwords.AcceptAsync(Lane.Known, password, before.User.Name, before.User.LoginName);
        if (accepted.IsRefused(out refusal, out var hash))
        {
            return refusal;
        }

        return await guard.WriteAsync(caller, Access.RecentProof | Access.OwnLogin, async (db, actor) =>
        {
            await ApplyAsync(db, actor.User, hash, actor.Initiator);
            await audit.RecordAsync(db, AuditKind.PasswordChanged, actor.User.Id, caller);
            return Result.Done;
        });
    }

    /// <summary>Sets the password and takes away everything that the old one gave anyone.</summary>
    public async Task ApplyAsync(AppDb db, User user, string hash, Initiator by)
    {
        if (!user.IsInvited)
        {
            outbox.Add(db, user, AccountLetters.PasswordChanged(by.Origin));
        }

        user.TakePassword(hash, user.PasswordVersion + 1);
        user.PasswordChangedAt = clock.GetUtcNow();
        await revoker.EndAsync(db, Occasion.PasswordChanged, user, by);
    }
}
