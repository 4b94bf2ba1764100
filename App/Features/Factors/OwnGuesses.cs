using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// An imported account has no familiar browser, so a thief's ten wrong codes would close its authenticator everywhere. Once a
/// year, a mailed link gives one browser a count of its own. Ask it only once the common count is closed.
/// </summary>
internal sealed class OwnGuesses(BrowserLinks links, Throttle throttle, TimeProvider clock)
{
    private static readonly Limit _yearly = new("code/link", Reason.CodesClosed, TimeSpan.FromDays(365), ClosesAt: 1);

    /// <summary>Whether this browser has such a count, or gets it now by the link that it has opened.</summary>
    public async Task<bool> TryTakeAsync(AppDb db, Guid userId, Caller caller)
    {
        var now = clock.GetUtcNow();
        if (await BrowserGrants.HasAsync(db, userId, caller, GrantKind.OwnGuesses, now))
        {
            return true;
        }

        if (!await IsOnOfferAsync(db, userId))
        {
            return false;
        }

        var spent = await links.TrySpendAsync(db, userId, LinkPurpose.OwnGuesses, caller);
        if (!spent)
        {
            return false;
        }

        await throttle.CountAsync(db, [CounterOf(userId)], userId: null, caller);
        await BrowserGrants.GiveAsync(db, userId, caller.BrowserHash, GrantKind.OwnGuesses, now);
        return true;
    }

    /// <summary>Mails the link if there is one to be had, and says which of the two it is.</summary>
    public async Task<Reason> OfferAsync(AppDb db, User user, Caller caller)
    {
        if (user.Email is null || !await IsOnOfferAsync(db, user.Id))
        {
            return Reason.CodesClosed;
        }

        await links.MailUnlessLiveAsync(db, user, LinkPurpose.OwnGuesses, caller);
        return Reason.CodesClosedLinkMailed;
    }

    private static StrikeCounter CounterOf(Guid userId) => _yearly.For($"{userId}");

    private async Task<bool> IsOnOfferAsync(AppDb db, Guid userId) =>
        !await db.FamiliarBrowsers.AnyAsync(b => b.UserId == userId) && await throttle.PeekAsync(db, [CounterOf(userId)]) is null;
}
