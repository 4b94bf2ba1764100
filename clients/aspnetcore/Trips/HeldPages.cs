using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Trips;

/// <summary>The two ways out for a held session that cannot go on: trying again, and signing out.</summary>
internal sealed class HeldPages(TwoFactorOptions options, TokenSigner signer)
{
    public const string Anyway = "anyway";

    public Task UnreachableAsync(HttpContext http, Session session, TwoFactorPurpose purpose, string returnUrl)
    {
        http.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        var tryAgain = TryAgainUrl(http, AdapterPaths.Of(purpose), returnUrl);
        return session.IsLetIn ? Pages.UnreachableAsync(http, tryAgain) : WriteAsync(http, session, tryAgain, returnUrl, isUnreachable: true);
    }

    public Task UnfinishedAsync(HttpContext http, Session session, string returnUrl) =>
        WriteAsync(http, session, TryAgainUrl(http, AdapterPaths.Continue, returnUrl), returnUrl, isUnreachable: false);

    /// <summary>Only a held session's own page has the token, so no other site can post this.</summary>
    public async Task SignOutAsync(HttpContext http, Session? session)
    {
        if (session is { IsLetIn: false })
        {
            var posted = http.Request.HasFormContentType ? (await http.Request.ReadFormAsync())["token"].ToString() : "";
            if (!CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(posted), Encoding.UTF8.GetBytes(TokenOf(session))))
            {
                http.Response.StatusCode = StatusCodes.Status403Forbidden;
                await UnfinishedAsync(http, session, Urls.Home(http));
                return;
            }

            await http.SignOutAsync(session.Scheme);
        }

        // Not a redirect: the page's form-action would stop one that leads on to an outside login.
        await Pages.GoOnAsync(http, Urls.Home(http));
    }

    private static string TryAgainUrl(HttpContext http, string path, string returnUrl) =>
        QueryHelpers.AddQueryString(AdapterPaths.UrlOf(http, path, returnUrl), Anyway, "1");

    private string TokenOf(Session session) => signer.Digest("leave", session.Note.SignInId);

    private Task WriteAsync(HttpContext http, Session session, string tryAgain, string returnUrl, bool isUnreachable)
    {
        var page = new TwoFactorHeldPage(isUnreachable, tryAgain, AdapterPaths.UrlOf(http, AdapterPaths.Leave), TokenOf(session));
        Pages.KeepPrivate(http);
        return options.WriteHeldPage is { } appsOwn ? appsOwn(http, page) : Pages.HeldAsync(http, page, returnUrl);
    }
}
