using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>Gives an app a cookie of its own, so that it never sees the session's.</summary>
internal sealed class AppTickets(Database database, SessionGuard guard, AccountShare share, TimeProvider clock)
{
    // Tabs that enter together each get a ticket and a cookie, and we cannot know which one the browser keeps.
    private const int MostPerApp = 50;

    private static readonly TimeSpan _lifetime = TimeSpan.FromSeconds(30);

    public Task<Result<string>> IssueAsync(Caller caller, GuardedApp app, string bindingHash, string target = "/") =>
        guard.WriteAsync<string>(caller, Access.OwnLogin, async (db, actor) =>
        {
            var judged = await AppAccess.JudgeAsync(db, actor, app, target);
            if (judged.Refusal?.Reason == Reason.NoRoleForApp)
            {
                await RecordVisitAsync(db, AuditOutcome.Failed, actor.User.Id, caller, app);
                await db.KeepDespiteRefusalAsync();
            }

            if (judged.Refusal is { } refusal)
            {
                return refusal;
            }

            await db.AppTickets
                .Where(t => t.SessionId == actor.SessionId && t.App == app.Key)
                .OrderByDescending(t => t.ExpiresAt)
                .Skip(MostPerApp - 1)
                .ExecuteDeleteAsync();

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
        Origin origin, GuardedApp app, string ticketToken, IReadOnlyCollection<string> bindingTokens)
    {
        // Read first, so that a stranger's made-up ticket never waits for the writer.
        var ticket = await FindAsync(ticketToken);
        if (ticket is null)
        {
            return Reason.SignInExpired;
        }

        return await database.WriteAsync<Result<string>>(WriteScope.Accounts(ticket.Session.UserId), async db =>
        {
            var spent = await db.AppTickets.Where(t => t.TokenHash == ticket.TokenHash).ExecuteDeleteAsync();
            if (spent != 1 || !IsGoodFor(ticket, app, bindingTokens))
            {
                await db.KeepDespiteRefusalAsync();
                return Reason.SignInExpired;
            }

            var token = await AddCookieAsync(db, ticket);
            await RecordVisitAsync(db, AuditOutcome.Succeeded, ticket.Session.UserId, origin, app);
            return token;
        });
    }

    private Task RecordVisitAsync(AppDb db, AuditOutcome outcome, Guid userId, Origin origin, GuardedApp app) =>
        share.RecordThinlyAsync(db, AuditKind.AppOpened, outcome, actorId: userId, userId, origin, app.Name);

    private async Task<string> AddCookieAsync(AppDb db, AppTicket ticket)
    {
        var surplus = await db.AppSessions
            .Where(s => s.SessionId == ticket.SessionId && s.App == ticket.App)
            .OrderByDescending(s => s.CreatedAt)
            .Skip(MostPerApp - 1)
            .ToListAsync();
        db.RemoveRange(surplus);

        var token = Tokens.New();
        db.Add(new AppSession
        {
            TokenHash = Tokens.Hash(token),
            SessionId = ticket.SessionId,
            App = ticket.App,
            CreatedAt = clock.GetUtcNow(),
            Given = ticket.Session.Given,
        });
        return token;
    }

    private bool IsGoodFor(AppTicket ticket, GuardedApp app, IReadOnlyCollection<string> bindingTokens)
    {
        var isSameBrowser = bindingTokens.Select(Tokens.Hash).Contains(ticket.BindingHash);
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
