using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>Finds the sessions in a request's cookies, held or not, and changes their notes.</summary>
internal sealed class SessionCookies(SessionSchemes held, IAuthenticationSchemeProvider schemes, IOptionsMonitor<CookieAuthenticationOptions> options)
{
    public async ValueTask<TwoFactorRequest> JudgeAllAsync(HttpContext http)
    {
        var request = TwoFactorRequest.Of(http);
        request.IsJudging = true;
        try
        {
            foreach (var scheme in held.Cookies)
            {
                // It reads its cookie once, so the middleware that asks next pays nothing.
                var handler = await HandlerAsync(http, scheme);
                await handler.AuthenticateAsync();
            }
        }
        finally
        {
            request.IsJudging = false;
        }

        request.HasJudged = true;
        return request;
    }

    /// <summary>Of several, one that is held comes first.</summary>
    public async Task<Session?> FindAsync(HttpContext http)
    {
        var sessions = (await JudgeAllAsync(http)).Sessions.FindAll(session => held.Cookies.Contains(session.Scheme));
        return sessions.Find(session => !session.IsLetIn) ?? sessions.FirstOrDefault();
    }

    /// <summary>Changes nothing but the note: the session keeps its claims and its end, and the app's events do not fire.</summary>
    public async Task SaveAsync(HttpContext http, Session session, SessionNote note)
    {
        var request = TwoFactorRequest.Of(http);
        request.IsRewriting = true;

        // As it is stored, without what the app's validation has added for this request.
        var reader = await NewHandlerAsync(http, session.Scheme);
        var stored = await reader.AuthenticateAsync();
        request.IsRewriting = false;
        if (stored.Ticket is { } ticket)
        {
            await WriteAsync(http, ticket, note, withNewId: note.Sid != session.Note.Sid);
        }
    }

    public async Task WriteAsync(HttpContext http, AuthenticationTicket ticket, SessionNote note, bool withNewId = false)
    {
        var scheme = ticket.AuthenticationScheme;
        var properties = ticket.Properties.Clone();
        TicketNotes.Put(properties, note);

        var request = TwoFactorRequest.Of(http);
        var handler = await HandlerAsync(http, scheme);
        request.IsRewriting = true;
        if (withNewId && options.Get(scheme).SessionStore is not null)
        {
            await MoveInStoreAsync(http, handler, new AuthenticationTicket(ticket.Principal, properties, scheme));
        }
        else
        {
            await handler.SignInAsync(ticket.Principal, properties);
        }

        request.IsRewriting = false;
    }

    private static async Task<IAuthenticationSignInHandler> HandlerAsync(HttpContext http, string scheme) =>
        (IAuthenticationSignInHandler)(await http.RequestServices.GetRequiredService<IAuthenticationHandlerProvider>().GetHandlerAsync(http, scheme))!;

    /// <summary>A handler that has seen the old cookie keeps its key in the store, and every copy of that cookie would get the mark.</summary>
    private async Task MoveInStoreAsync(HttpContext http, IAuthenticationSignInHandler handler, AuthenticationTicket ticket)
    {
        await handler.SignOutAsync(properties: null);
        var cookies = http.Request.Headers.Cookie;
        http.Request.Headers.Remove("Cookie");
        var fresh = await NewHandlerAsync(http, ticket.AuthenticationScheme);
        await fresh.SignInAsync(ticket.Principal, ticket.Properties);
        http.Request.Headers.Cookie = cookies;
    }

    private async Task<IAuthenticationSignInHandler> NewHandlerAsync(HttpContext http, string name)
    {
        var scheme = (await schemes.GetSchemeAsync(name))!;
        var handler = (IAuthenticationSignInHandler)ActivatorUtilities.CreateInstance(http.RequestServices, scheme.HandlerType);
        await handler.InitializeAsync(scheme, http);
        return handler;
    }
}
