using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>
/// Past its deadline, an account with no factor would belong to whoever has the password and enrols first. So a browser that
/// is not familiar must show that it can read the account's mail.
/// </summary>
internal sealed class MailboxProof(Settings settings, TimeProvider clock)
{
    public Task<bool> IsOwedAsync(AppDb db, Caller caller, Actor actor) =>
        actor is { HasSecondFactor: false, MustEnrol: true } ? IsUnknownBrowserAsync(db, caller, actor.User) : Task.FromResult(false);

    /// <summary>For a sign-in with the password alone, which has no session yet.</summary>
    public async Task<bool> IsOwedAsync(AppDb db, Caller caller, User user)
    {
        if (!await IsUnknownBrowserAsync(db, caller, user))
        {
            return false;
        }

        var factors = await db.FactorsOfAsync(user.Id);
        var policy = await Policy.LoadAsync(db);
        return !factors.HasSecondFactor && policy.DemandsSecondFactor(factors.User, clock.GetUtcNow());
    }

    /// <summary>For whoever has just used a mailed code or link. Call it after anything that ends the account's sign-ins.</summary>
    public Task NoteProvedAsync(AppDb db, User user, string browserHash)
    {
        user.HasUnconfirmedEmail = false;
        return BrowserGrants.GiveAsync(db, user.Id, browserHash, GrantKind.ReadsMail, clock.GetUtcNow());
    }

    /// <summary>Never where no mail can reach the user, who could then not enrol at all.</summary>
    private async Task<bool> IsUnknownBrowserAsync(AppDb db, Caller caller, User user)
    {
        if (user.Email is null || settings.Smtp is null)
        {
            return false;
        }

        if (await FamiliarBrowsers.IsFamiliarAsync(db, user.Id, caller))
        {
            return false;
        }

        return !await BrowserGrants.HasAsync(db, user.Id, caller, GrantKind.ReadsMail, clock.GetUtcNow());
    }
}
