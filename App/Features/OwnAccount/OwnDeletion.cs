using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.SignIn;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.OwnAccount;

/// <summary>A user deletes their own account. It takes the password and a second factor, however recent the sign-in.</summary>
internal sealed class OwnDeletion(
    Settings settings,
    SessionGuard guard,
    Reauthentication reauthentication,
    AccountChanges accounts,
    Outbox outbox)
{
    public bool IsOpen => settings.AllowAccountDeletion;

    public async Task<Result> DeleteAsync(Caller caller, string password, Answer answer)
    {
        // Asked first, so that no code is spent in vain.
        var allowed = await guard.ReadAsync<Actor>(caller, Access.AnySession | Access.OwnLogin, async (db, actor) =>
            await ObjectionAsync(db, actor) is { } objection ? objection : actor);
        if (allowed.IsRefused(out var refusal, out var before))
        {
            return refusal;
        }

        var check = await reauthentication.CheckAsync(caller, before, password, answer);
        if (check.IsRefused(out refusal, out var proof))
        {
            return refusal;
        }

        return await guard.WriteAsync(caller, Access.AnySession, WriteScope.Site, (db, actor) =>
            RemoveAsync(db, caller, actor, proof));
    }

    private async Task<Reason?> ObjectionAsync(AppDb db, Actor actor)
    {
        if (!IsOpen)
        {
            return Reason.DeletionClosed;
        }

        return await AdminRights.IsLastAdminAsync(db, actor.User) ? Reason.LastAdmin : null;
    }

    private async Task<Result> RemoveAsync(AppDb db, Caller caller, Actor actor, UnspentProof proof)
    {
        var spent = await reauthentication.SpendAsync(db, caller, actor, proof);
        if (spent.Refusal is { } stale)
        {
            return stale;
        }

        // Saved, so that a mail about a spent backup code is dropped with the rest.
        await db.SaveChangesAsync();
        var deleted = await accounts.DeleteAsync(db, actor.User, actor.Initiator);
        if (deleted.Refusal is { } isLastAdminNow)
        {
            return isLastAdminNow;
        }

        outbox.Add(db, actor.User, AccountLetters.Deleted(caller));
        return Result.Done;
    }
}
