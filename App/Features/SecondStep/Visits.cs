using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>The ways out of a visit. Each returns the URL that the browser goes to.</summary>
internal sealed class Visits(SessionGuard guard, Verdicts verdicts, KeyRing keys, Settings settings)
{
    /// <summary>To the client with the verdict, or to the page for what is still missing.</summary>
    public Task<string> GoOnAsync(Caller caller) => LeaveAsync(caller, async (db, actor, visit, client) =>
    {
        if (!await ClientConnections.IsConnectedAsync(db, client.Id))
        {
            return VisitStop.NotConnected.PageFor(client.Id, caller.Visit!.Language);
        }

        if (PageForWhatIsOwed(actor, visit) is { } page)
        {
            return caller.Visit!.On(ReturnUrl.Via(page, Paths.VisitGoOn));
        }

        // Without it, the client's keys have changed meanwhile.
        var key = client.Keys.FirstOrDefault(key => VisitStarts.PrintOf(key, keys) == visit.KeyPrint) ?? client.Keys[0];
        actor.User.LastSignInAt = actor.CheckedAt;
        await EndAsync(db, visit);
        return verdicts.UrlFor(client, key, actor.User, visit.Nonce, actor.HasSecondFactor ? actor.Given : new Given());
    });

    /// <param name="page">Where the visit goes on once the same user is back.</param>
    public Task<string> SendForNewSignInAsync(Caller caller, string? page, SignInCause cause) => LeaveAsync(caller, (_, _, visit, client) =>
    {
        var local = ReturnUrl.LocalOrHome(page);
        visit.AwayFor = cause;
        visit.ReturnPath = local == Paths.Home ? Paths.Security : local;
        return Task.FromResult(client.SignInAgainUrl);
    });

    /// <summary>It leads to the client also if the visit has already ended.</summary>
    public async Task<string> CancelAsync(Caller caller)
    {
        await LeaveAsync(caller, async (db, _, visit, client) =>
        {
            await EndAsync(db, visit);
            return client.CancelUrl;
        });
        return settings.FindClient(caller.Visit?.ClientId)?.CancelUrl ?? VisitStop.Ended.PageFor(clientId: null);
    }

    private static string? PageForWhatIsOwed(Actor actor, Visit visit)
    {
        var dues = actor.Dues with { IsStepUp = visit.Purpose == VisitPurpose.StepUp };
        var isSigningIn = visit.Purpose is not (VisitPurpose.StepUp or VisitPurpose.Security);
        return dues.After(actor.Given) switch
        {
            Owed.Factor => Paths.SignInCode,
            Owed.Enrolment => dues.Demand?.Path ?? Paths.Authenticator,
            Owed.Prompt when isSigningIn => Paths.VisitPrompt,
            _ => null,
        };
    }

    private static Task<int> EndAsync(AppDb db, Visit visit) => db.Sessions.Where(s => s.Id == visit.SessionId).ExecuteDeleteAsync();

    /// <summary>As the account's only writer, so of two tabs in one visit only one gets its verdict.</summary>
    private async Task<string> LeaveAsync(Caller caller, Func<AppDb, Actor, Visit, Client, Task<string>> leave)
    {
        var left = await guard.WriteAsync<string>(caller, Access.AnySession, async (db, actor) =>
        {
            var visit = await db.Visits.SingleOrDefaultAsync(v => v.SessionId == actor.SessionId);
            if (visit is null || settings.FindClient(actor.User.ClientId) is not { } client)
            {
                return Reason.NotSignedIn;
            }

            return await leave(db, actor, visit, client);
        });
        return left.IsRefused(out _, out var url) ? VisitStop.Ended.PageFor(caller.Visit?.ClientId, caller.Visit?.Language) : url;
    }
}
