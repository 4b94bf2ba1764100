using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Tokens;
using TwoFactorBlazor.AspNetCore.Trips;

namespace TwoFactorBlazor.AspNetCore.StepUp;

/// <summary>Answers a request whose factor is not recent enough.</summary>
internal sealed class StepUps(Departures departures, SessionSchemes schemes, ServerClock clock)
{
    /// <summary>By the app's clock, if that ticket's session has a good mark with a factor.</summary>
    public DateTimeOffset? FactorGivenAt(HttpContext http, AuthenticateResult result)
    {
        var session = result.Ticket is { } ticket ? TwoFactorRequest.Find(http)?.SessionOf(BearerTokens.SchemeOf(ticket)) : null;
        return session?.GoodMark?.FactorGivenAt is { } givenAt ? clock.ToApps(givenAt) : null;
    }

    public Task AskAsync(HttpContext http, Session session)
    {
        // A policy with several schemes forbids once for each.
        if (http.Response.HasStarted)
        {
            return Task.CompletedTask;
        }

        if (!schemes.Cookies.Contains(session.Scheme))
        {
            http.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        }

        if (session.Note.Impersonation is not null)
        {
            return Pages.NotWhileImpersonatingAsync(http);
        }

        if (Requests.IsPageLoad(http.Request))
        {
            return departures.SendAsync(http, session, TwoFactorPurpose.StepUp, Urls.Here(http));
        }

        http.Response.StatusCode = StatusCodes.Status403Forbidden;
        HeldAnswers.PointScriptTo(http, AdapterPaths.StepUp);
        return Requests.IsPostedForm(http.Request) ? Pages.FormNotSentAsync(http) : Task.CompletedTask;
    }
}
