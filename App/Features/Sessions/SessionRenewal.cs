using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Sessions;

/// <param name="Ticket">What the browser trades for the new cookie. Null in a visit, which has no session cookie.</param>
/// <param name="SessionHash">What the tab that asked goes by from now on.</param>
internal sealed record Renewal(string? Ticket, string SessionHash);

/// <summary>
/// Gives a session a new token, so that a copy of its cookie shares in no proof and outlives no change.
/// </summary>
internal sealed class SessionRenewal(
    Database database,
    SessionGuard guard,
    Revoker revoker,
    KeyRing keys,
    TimeProvider clock)
{
    /// <summary>The <see cref="Ticket.Method"/> of a ticket that starts no session.</summary>
    public const string Method = "Renewal";

    /// <summary>
    /// For after a change that ends the other sign-ins, since whoever copied this session's cookie is one of them.
    /// </summary>
    public Task<Result<Renewal>> ShutOutCopiesAsync(Caller caller) =>
        guard.WriteAsync<Renewal>(caller, Access.AnySession, async (db, actor) =>
        {
            await revoker.EndAsync(db, Occasion.CookieReplaced, actor.User, actor.Initiator);
            return await RenewAsync(db, actor, caller);
        });

    public async Task<Renewal> RenewAsync(AppDb db, Actor actor, Caller caller)
    {
        if (actor.User.IsLinked)
        {
            return new Renewal(Ticket: null, caller.SessionHash!);
        }

        var ticket = Tokens.New();
        var hash = Tokens.Hash(Tickets.SessionTokenFor(ticket, keys));
        await db.Sessions
            .Where(s => s.Id == actor.SessionId)
            .ExecuteUpdateAsync(set => set.SetProperty(s => s.TokenHash, hash));

        // A copy of the old cookie may have fetched one, to trade it in after a proof.
        await db.AppTickets.Where(t => t.SessionId == actor.SessionId).ExecuteDeleteAsync();
        db.Add(new Ticket
        {
            TokenHash = Tokens.Hash(ticket),
            UserId = actor.User.Id,
            BrowserHash = caller.BrowserHash,
            Method = Method,
            ExpiresAt = clock.GetUtcNow() + Tickets.Lifetime,
        });
        return new Renewal(ticket, hash);
    }

    /// <summary>Returns the token for the cookie.</summary>
    public Task<Result<string>> RedeemAsync(Caller caller, string ticket) =>
        database.WriteAsync<Result<string>>(WriteScope.Nothing, async db =>
        {
            var hash = Tokens.Hash(ticket);
            var now = clock.GetUtcNow();
            var spent = await db.Tickets
                .Where(t => t.TokenHash == hash && t.BrowserHash == caller.BrowserHash)
                .Where(t => t.Method == Method && t.ExpiresAt > now)
                .ExecuteDeleteAsync();
            return spent == 1 ? Tickets.SessionTokenFor(ticket, keys) : Reason.SignInExpired;
        });
}
