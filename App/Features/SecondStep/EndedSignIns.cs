using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// Keeps a hand-off from a sign-in that has been ended from earning anything, also where the adapter's roster is behind. An
/// account that is left with no factor has nothing else that would keep a lost phone out.
/// </summary>
internal sealed class EndedSignIns(Database database, BrowserLinks links, TimeProvider clock)
{
    /// <summary>The hand-off's mark, unless the account's stamp has been raised since.</summary>
    public static Mark? StandingMark(HandOff handOff, UserFactors account) =>
        handOff.Mark?.Stamp >= (Stamps.Of(account.User, account.HasSecondFactor) ?? DateTimeOffset.UnixEpoch) ? handOff.Mark : null;

    /// <summary>With no leeway, which would spare a thief's last sign-in.</summary>
    /// <param name="user">Null if there is no such account.</param>
    public async Task<bool> IsVoidAsync(Caller caller, HandOff handOff, ClientRecord client, User? user)
    {
        if (handOff.SignedInAt < client.VoidAt)
        {
            return true;
        }

        if (user?.ClientLogin is not { SignInsEndedAt: { } voidAt } login || handOff.SignedInAt >= voidAt)
        {
            return false;
        }

        // A copy of the spared session's cookie has its sid too, but is in another browser.
        var isSpared = handOff.Sid == login.SparedSid && await IsReadmittedAsync(caller, user);
        return !isSpared;
    }

    /// <summary>
    /// For a hand-off that is not void. One with no first factor since the ending may be "remember me" on the lost phone. It
    /// passes only with a factor, or in a browser that has since given the first factor or opened a mailed link.
    /// </summary>
    public async Task<bool> TryAdmitAsync(Caller caller, HandOff handOff, UserFactors account)
    {
        var user = account.User;
        var isBeyondDoubt = user.ClientLogin!.SignInsEndedAt is null || account.HasSecondFactor || StandingMark(handOff, account) is not null;
        if (isBeyondDoubt || await IsReadmittedAsync(caller, user))
        {
            return true;
        }

        return await database.WriteAsync(WriteScope.Accounts(user.Id), db => TryReadmitAsync(db, caller, handOff, user.Id));
    }

    private async Task<bool> TryReadmitAsync(AppDb db, Caller caller, HandOff handOff, Guid userId)
    {
        if (await db.Users.FindAsync(userId) is not { } user)
        {
            return false;
        }

        var isNewSignIn = handOff.AuthTime >= user.ClientLogin!.SignInsEndedAt;
        var hasOpenedLink = await links.TrySpendAsync(db, userId, LinkPurpose.Readmission, caller);
        if (isNewSignIn || hasOpenedLink)
        {
            await BrowserGrants.GiveAsync(db, userId, caller.BrowserHash, GrantKind.Readmitted, clock.GetUtcNow());
            return true;
        }

        if (user.Email is not null)
        {
            await links.MailUnlessLiveAsync(db, user, LinkPurpose.Readmission, caller);
        }

        return false;
    }

    private async Task<bool> IsReadmittedAsync(Caller caller, User user)
    {
        await using var db = database.Open();
        return await BrowserGrants.HasAsync(db, user.Id, caller, GrantKind.Readmitted, clock.GetUtcNow());
    }
}
