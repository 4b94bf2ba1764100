using Microsoft.AspNetCore.Antiforgery;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Hosting.Requests;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting.Endpoints;

/// <summary>
/// Sets and clears the session cookie, which a circuit cannot. Every outcome is a redirect to a page that explains it.
/// </summary>
internal static class SessionEndpoints
{
    public static void MapSessionEndpoints(this WebApplication app)
    {
        app.MapPost(Paths.StartSession, StartAsync);
        app.MapGet(Paths.FormToken, FormToken);
        app.MapPost(Paths.RenewSession, RenewAsync);
        app.MapPost(Paths.EndSession, EndAsync);
        app.MapPost(Paths.SetLanguage, SetLanguageAsync);
        app.MapGet(Paths.StartSession, () => Results.Redirect(Paths.Home));
        app.MapGet(Paths.EndSession, () => Results.Redirect(Paths.Home));
    }

    /// <summary>
    /// Tabs that open together in a new browser each set the antiforgery cookie, which voids the token in all pages but one.
    /// As with a page's own token, only our origin can read this.
    /// </summary>
    private static IResult FormToken(HttpContext http, IAntiforgery antiforgery) =>
        Results.Text(antiforgery.GetAndStoreTokens(http).RequestToken);

    private static async Task<IResult> StartAsync(
        HttpContext http, IAntiforgery antiforgery, Tickets tickets, AccountLanguage language, Cookies cookies)
    {
        if (await ReadFormAsync(http, antiforgery) is not { } form)
        {
            return Results.Redirect(Notice.SignInInterrupted.On(Paths.SignIn));
        }

        var returnUrl = ReturnUrl.LocalOrHome(form["returnUrl"]);
        var notice = Enum.TryParse<Notice>(form["withoutSession"], out var named) ? named : Notice.SignInInterrupted;
        var startAgain = Results.Redirect(notice.On(ReturnUrl.Via(Paths.SignIn, returnUrl)));
        if (cookies.ReadBrowser(http) is not { } browserToken)
        {
            return startAgain;
        }

        var redeemed = await tickets.RedeemAsync(http.User.Caller(), form["ticket"].ToString());
        if (redeemed.IsRefused(out _, out var sessionToken))
        {
            return startAgain;
        }

        cookies.WriteSession(http, sessionToken);
        cookies.WriteBrowser(http, browserToken);

        var remembered = await language.ChosenForAsync(Tokens.Hash(sessionToken));
        cookies.WriteLanguage(http, remembered, isJustChosen: false);
        if (!form.ContainsKey("byScript"))
        {
            return GoOnTo(http, returnUrl);
        }

        // 205 has the script load the next page afresh, since a circuit keeps the language that it began in.
        var languages = http.RequestServices.GetRequiredService<Settings>().Languages;
        var next = languages.Find(remembered) ?? Callers.BrowserLanguageOf(http, languages) ?? languages.Default;
        return Results.StatusCode(next.Tag == form["byScript"] ? StatusCodes.Status204NoContent : StatusCodes.Status205ResetContent);
    }

    private static async Task<IResult> SetLanguageAsync(
        HttpContext http, IAntiforgery antiforgery, Settings settings, AccountLanguage account, Cookies cookies)
    {
        if (await ReadFormAsync(http, antiforgery) is not { } form)
        {
            return Results.Redirect(Paths.Home);
        }

        if (settings.Languages.Find(form["language"]) is { } language)
        {
            var stored = await account.ChooseAsync(http.User.Caller(), language);
            cookies.WriteLanguage(http, language.Tag, isJustChosen: stored.Refusal is not null);
        }

        return Results.Redirect(ReturnUrl.LocalOrHome(form["returnUrl"]));
    }

    private static IResult GoOnTo(HttpContext http, string returnUrl)
    {
        if (!ReturnUrl.LeavesSite(returnUrl))
        {
            return Results.Redirect(returnUrl);
        }

        // The content policy lets no redirect that follows a form leave our site, so the chain ends here and starts
        // afresh.
        http.Response.Headers["Refresh"] = $"0; url={returnUrl}";
        return Results.Content(
            """<!DOCTYPE html><meta name="color-scheme" content="light dark"><title>…</title>""",
            "text/html; charset=utf-8");
    }

    /// <summary>
    /// Called by a script, so it shows no page. Without the new cookie, the next page is the sign-in page.
    /// </summary>
    private static async Task<IResult> RenewAsync(
        HttpContext http, IAntiforgery antiforgery, SessionRenewal renewal, Cookies cookies)
    {
        if (await ReadFormAsync(http, antiforgery) is not { } form)
        {
            return Results.NoContent();
        }

        var redeemed = await renewal.RedeemAsync(http.User.Caller(), form["ticket"].ToString());
        if (!redeemed.IsRefused(out _, out var token))
        {
            cookies.WriteSession(http, token);
        }

        return Results.NoContent();
    }

    private static async Task<IResult> EndAsync(
        HttpContext http, IAntiforgery antiforgery, ActiveSessions sessions, Cookies cookies)
    {
        if (await ReadFormAsync(http, antiforgery) is not { } form)
        {
            return Results.Redirect(Notice.SignOutInterrupted.On(Paths.Home));
        }

        await sessions.SignOutAsync(http.User.Caller());
        cookies.ClearSession(http);
        var returnUrl = ReturnUrl.LocalOrHome(form["returnUrl"]);
        return GoOnTo(http, ReturnUrl.LeavesSite(returnUrl) ? returnUrl : Notice.SignedOut.On(Paths.SignIn));
    }

    private static async Task<IFormCollection?> ReadFormAsync(HttpContext http, IAntiforgery antiforgery)
    {
        try
        {
            await antiforgery.ValidateRequestAsync(http);
            return http.Request.HasFormContentType ? await http.Request.ReadFormAsync() : null;
        }
        catch (AntiforgeryValidationException)
        {
            return null;
        }
    }
}
