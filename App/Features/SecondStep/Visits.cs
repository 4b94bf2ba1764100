using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>What a page says about the visit that it is in.</summary>
/// <param name="NeedsFactorForStepUp">The client wants a second factor for one step, and the account has none.</param>
/// <param name="CancelSignsOut">As far as we know, the client holds the session until our yes.</param>
internal sealed record VisitState(bool NeedsFactorForStepUp, bool CancelSignsOut);

/// <summary>The ways out of a visit. Each returns the URL that the browser goes to.</summary>
internal sealed class Visits(SessionGuard guard, Verdicts verdicts, KeyRing keys, Settings settings)
{
    public Task<Result<VisitState>> DescribeAsync(Caller caller) =>
        guard.ReadAsync<VisitState>(caller, Access.AnySession | Access.Unattended, async (db, actor) =>
        {
            var visit = await db.Visits.Include(v => v.Session).SingleOrDefaultAsync(v => v.SessionId == actor.SessionId);
            if (visit is null)
            {
                return Reason.NotSignedIn;
            }

            var hasSignedInAgain = actor.Given.FirstFactorAt > visit.Session.CreatedAt;
            var isHeld = actor.MustEnrol || (actor.MustProve && (IsSigningIn(visit) || hasSignedInAgain));
            return new VisitState(visit.Purpose == VisitPurpose.StepUp && !actor.HasSecondFactor, CancelSignsOut: isHeld);
        });

    /// <summary>To the client with a yes, or to the page for what is still missing.</summary>
    public async Task<string> GoOnAsync(Caller caller) =>
        await LeaveAsync(caller, (db, actor, visit, way) => GoOnAsync(db, caller, actor, visit, way)) ?? VisitStop.Ended.PageFor(caller.Visit);

    /// <param name="page">Where the visit goes on once the same user is back.</param>
    public async Task<string> SendForNewSignInAsync(Caller caller, string? page, SignInCause cause)
    {
        var url = await LeaveAsync(caller, (_, _, visit, way) =>
        {
            var local = ReturnUrl.LocalOrHome(page);
            visit.AwayFor = cause;
            visit.ReturnPath = local == Paths.Home ? Paths.Security : local;
            return Task.FromResult(verdicts.SignInAgain(way));
        });
        return url ?? VisitStop.Ended.PageFor(caller.Visit);
    }

    /// <summary>It leads to the client also if the visit has already ended.</summary>
    public async Task<string> CancelAsync(Caller caller)
    {
        var url = await LeaveAsync(caller, async (db, actor, visit, way) =>
        {
            // Declining a mere offer must not sign anyone out, and only a yes frees a session that has a factor or has made a change.
            if (OwedIn(visit, actor) is not (Owed.Factor or Owed.Enrolment))
            {
                return await SayYesAsync(db, caller, actor, visit, way);
            }

            await EndAsync(db, visit);
            return verdicts.Cancelled(way);
        });
        return url ?? caller.Visit?.ClientIn(settings)?.LeaveUrl ?? VisitStop.Ended.PageFor(visit: null);
    }

    private static bool IsSigningIn(Visit visit) => visit.Purpose is not (VisitPurpose.StepUp or VisitPurpose.Security);

    private static Owed OwedIn(Visit visit, Actor actor) => (actor.Dues with { IsStepUp = visit.Purpose == VisitPurpose.StepUp }).After(actor.Given);

    private static string? PageForWhatIsOwed(Actor actor, Visit visit) => OwedIn(visit, actor) switch
    {
        Owed.Factor => Paths.SignInCode,
        Owed.Enrolment => actor.Demand?.Path ?? Paths.Authenticator,
        Owed.Prompt when IsSigningIn(visit) => Paths.VisitPrompt,
        _ => null,
    };

    private static Task<int> EndAsync(AppDb db, Visit visit) => db.Sessions.Where(s => s.Id == visit.SessionId).ExecuteDeleteAsync();

    private async Task<string> GoOnAsync(AppDb db, Caller caller, Actor actor, Visit visit, WayBack way)
    {
        if (PageForWhatIsOwed(actor, visit) is { } page)
        {
            return caller.Visit!.On(ReturnUrl.Via(page, Paths.VisitGoOn));
        }

        return await SayYesAsync(db, caller, actor, visit, way);
    }

    /// <summary>Those who call it have checked that neither a factor nor enrolment is owed.</summary>
    private async Task<string> SayYesAsync(AppDb db, Caller caller, Actor actor, Visit visit, WayBack way)
    {
        if (await ClientConnections.FindConnectedAsync(db, way.To.Client.Id) is not { } client)
        {
            return VisitStop.NotConnected.PageFor(caller.Visit);
        }

        actor.User.LastSignInAt = actor.CheckedAt;
        await EndAsync(db, visit);
        var dues = actor.Dues with { Policy = await Policy.LoadAsync(db) };
        return verdicts.Yes(way, client, dues, actor.HasSecondFactor ? actor.Given : new Given());
    }

    /// <summary>As the account's only writer, so of two tabs in one visit only one gets its verdict. Null if the visit is over.</summary>
    private async Task<string?> LeaveAsync(Caller caller, Func<AppDb, Actor, Visit, WayBack, Task<string>> leave)
    {
        var left = await guard.WriteAsync<string>(caller, Access.AnySession, async (db, actor) =>
        {
            var visit = await db.Visits.SingleOrDefaultAsync(v => v.SessionId == actor.SessionId);
            if (visit is null || VisitKey.Parse(visit.Key)?.ClientIn(settings) is not { } client)
            {
                return Reason.NotSignedIn;
            }

            var adapter = new Counterpart(client, keys.FindClientKey(client, visit.KeyPrint), visit.Nonce);
            return await leave(db, actor, visit, new WayBack(adapter, actor.User.ExternalId!));
        });
        return left.IsRefused(out _, out var url) ? null : url;
    }
}
