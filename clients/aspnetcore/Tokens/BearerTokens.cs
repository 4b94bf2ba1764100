using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Connections;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.StepUp;

namespace TwoFactorBlazor.AspNetCore.Tokens;

/// <summary>The framework's own bearer tokens, as <c>MapIdentityApi</c> issues them. Each carries a note, and is judged as a session is.</summary>
internal sealed class BearerTokens(SessionSchemes schemes, SessionJudge judge, SignIns signIns, OpenConnections connections)
{
    private const string AccessTokenSuffix = ":AccessToken";

    public bool AreUsed => schemes.Bearers.Length > 0;

    /// <summary>An access token's ticket has its scheme's name with a suffix.</summary>
    public static string SchemeOf(AuthenticationTicket ticket) =>
        ticket.AuthenticationScheme is var name && name.EndsWith(AccessTokenSuffix, StringComparison.Ordinal) ? name[..^AccessTokenSuffix.Length] : name;

    public string? SchemeSignedInBy(string? scheme) => schemes.BearerSignedInBy(scheme);

    public async Task IssueUnlessHeldAsync(
        HttpContext http, string scheme, ClaimsPrincipal principal, AuthenticationProperties? properties, IAuthenticationService issuer)
    {
        var request = TwoFactorRequest.Of(http);
        var noted = properties?.Clone() ?? new AuthenticationProperties();
        var refreshed = request.RefreshToken is { } token ? await judge.JudgeAsync(http, scheme, token.Principal, token.Properties) : null;
        var session = await signIns.JudgeAsync(http, scheme, principal, noted, request.FinishedNote ?? refreshed?.Note);
        if (!session.IsLetIn)
        {
            await Results.Problem("RequiresSecondStep", statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(http);
            return;
        }

        request.SignIn = session;
        TicketNotes.Put(noted, session.Note);
        await issuer.SignInAsync(http, scheme, MarkIdentity.Without(principal), noted);
    }

    public async ValueTask<AuthenticateResult> HideUnlessLetInAsync(HttpContext http, AuthenticateResult result)
    {
        if (result.Ticket is not { } ticket || !schemes.Bearers.Contains(SchemeOf(ticket)))
        {
            return result;
        }

        // A scheme that only forwards, and every policy, asks again.
        var request = TwoFactorRequest.Of(http);
        if (request.SessionOf(SchemeOf(ticket)) is not { } session)
        {
            session = await judge.JudgeAsync(http, SchemeOf(ticket), ticket.Principal, ticket.Properties);
            request.Keep(session);
            connections.WatchIfItStaysOpen(http, session);
        }

        return session.IsLetIn ? result : AuthenticateResult.Fail("This token's sign-in has ended, or needs a second step.");
    }
}
