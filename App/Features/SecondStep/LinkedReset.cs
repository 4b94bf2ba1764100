using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// How a linked account's user confirms a reset. They open the mailed link, sign in at their client from that browser, and
/// confirm in the visit that this sign-in opens.
/// </summary>
internal sealed class LinkedReset(SessionGuard guard, Links links, ResetConfirmation confirmation)
{
    /// <summary>It only notes the browser, so a mail scanner may press the button.</summary>
    public async Task<Result> AwaitSignInAsync(Caller caller, string? token)
    {
        var found = await links.FindAsync(token, LinkPurpose.ConfirmReset);
        if (found.IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        await links.NoteBrowserAsync(link, caller);
        return Result.Done;
    }

    /// <summary>Whether this browser has opened the link, so that its sign-in leads to the confirmation.</summary>
    public Task<bool> IsAwaitedAsync(AppDb db, Caller caller, Guid userId) => OpenedIn(db, caller, userId).AnyAsync();

    /// <summary>The account's label.</summary>
    public Task<Result<string>> DescribeAsync(Caller caller) => guard.ReadAsync<string>(caller, Access.AnySession, async (db, actor) =>
        await IsAwaitedAsync(db, caller, actor.User.Id) ? actor.User.Label : Reason.LinkInvalid);

    /// <summary>Whether it was confirmed during this visit, for a page that never heard the answer.</summary>
    public async Task<bool> IsDoneAsync(Caller caller)
    {
        var found = await guard.ReadAsync<bool>(caller, Access.AnySession, async (db, actor) =>
        {
            var visit = db.Sessions.Where(s => s.Id == actor.SessionId);
            return !actor.HasSecondFactor && await db.Resets.AnyAsync(r =>
                r.UserId == actor.User.Id && r.Ending == ResetEnding.Confirmed && visit.Any(s => s.CreatedAt <= r.ClosedAt));
        });
        return !found.IsRefused(out _, out var isDone) && isDone;
    }

    /// <summary>The visit goes on, to enrol.</summary>
    public Task<Result> ConfirmAsync(Caller caller) => guard.WriteAsync(caller, Access.AnySession, async (db, actor) =>
    {
        if (!actor.User.IsLinked || !actor.HasRecentFirstFactor)
        {
            return Reason.SignInAgain;
        }

        var link = await OpenedIn(db, caller, actor.User.Id).AsNoTracking().SingleOrDefaultAsync();
        if (link is null)
        {
            return Reason.LinkInvalid;
        }

        return await confirmation.ClearAsync(db, actor.Initiator, link);
    });

    private IQueryable<Link> OpenedIn(AppDb db, Caller caller, Guid userId) => links.Unexpired(db)
        .Where(l => l.UserId == userId && l.Purpose == LinkPurpose.ConfirmReset && l.BrowserHash == caller.BrowserHash);
}
