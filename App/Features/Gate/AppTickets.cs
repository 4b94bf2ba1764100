using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>Gives an app a cookie of its own, so that it never sees the session's.</summary>
internal sealed class AppTickets(Database database, SessionGuard guard, AuditLog audit, TimeProvider clock)
{
    private static readonly TimeSpan _lifetime = TimeSpan.FromSeconds(30);

    public Task<Result<string>> IssueAsync(Caller caller, GuardedApp app, string bindingHash) =>
        guard.WriteAsync<string>(caller, Access.SignedIn, async (db, actor) =>
        {
            var judged = await AppAccess.JudgeAsync(db, actor, app);
            if (judged.Refusal?.Reason == Reason.NoRoleForApp)
            {
                var userId = actor.User.Id;
                await audit.RecordAsync(db, AuditKind.AppOpened, AuditOutcome.Failed, userId, userId, caller, app.Name);
                await db.KeepDespiteRefusalAsync();
            }

            if (judged.Refusal is { } refusal)
            {
                return refusal;
            }

            var token = Tokens.New();
            db.Add(new AppTicket
            {
                TokenHash = Tokens.Hash(token),
                SessionId = actor.SessionId,
                App = app.Key,
                BindingHash = bindingHash,
                ExpiresAt = actor.CheckedAt + _lifetime,
            });
            return token;
        });

    /// <summary>
    /// Returns the token for the app's cookie. Any try uses the ticket up, so one that reached the wrong browser is no
    /// good to the right one either.
    /// </summary>
    public async Task<Result<string>> RedeemAsync(
        Origin origin, GuardedApp app, string ticketToken, string? bindingToken)
    {
        // Read first, so that a stranger's made-up ticket never waits for the writer.
        var ticket = await FindAsync(ticketToken);
        if (ticket is null)
        {
            return Reason.SignInExpired;
        }

        return await database.WriteAsync<Result<string>>(async db =>
        {
            var spent = await db.AppTickets.Where(t => t.TokenHash == ticket.TokenHash).ExecuteDeleteAsync();
            if (spent != 1 || !IsGoodFor(ticket, app, bindingToken))
            {
                await db.KeepDespiteRefusalAsync();
                return Reason.SignInExpired;
            }

            var token = Tokens.New();
            await db.AppSessions.Where(s => s.SessionId == ticket.SessionId && s.App == app.Key).ExecuteDeleteAsync();
            db.Add(new AppSession { TokenHash = Tokens.Hash(token), SessionId = ticket.SessionId, App = app.Key });
            await audit.RecordAsync(db, AuditKind.AppOpened, ticket.Session.UserId, origin, app.Name);
            return token;
        });
    }

    private bool IsGoodFor(AppTicket ticket, GuardedApp app, string? bindingToken)
    {
        var isSameBrowser = bindingToken is not null && ticket.BindingHash == Tokens.Hash(bindingToken);
        return isSameBrowser && ticket.App == app.Key && ticket.ExpiresAt > clock.GetUtcNow();
    }

    private async Task<AppTicket?> FindAsync(string ticketToken)
    {
        var hash = Tokens.Hash(ticketToken);
        await using var db = database.Open();
        return await db.AppTickets
            .AsNoTracking()
            .Include(t => t.Session)
            .SingleOrDefaultAsync(t => t.TokenHash == hash);
    }
}
