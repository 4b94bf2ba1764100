using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Holding;

namespace TwoFactorBlazor.AspNetCore.Tokens;

/// <summary>Carries a sign-in's note in its refresh token, so that a refresh is judged as that sign-in and not as a new one.</summary>
internal sealed class NotedRefreshTokens(ISecureDataFormat<AuthenticationTicket> inner, IHttpContextAccessor requests) : ISecureDataFormat<AuthenticationTicket>
{
    public string Protect(AuthenticationTicket data) => inner.Protect(Noted(data));

    public string Protect(AuthenticationTicket data, string? purpose) => inner.Protect(Noted(data), purpose);

    public AuthenticationTicket? Unprotect(string? protectedText) => Remembered(inner.Unprotect(protectedText));

    public AuthenticationTicket? Unprotect(string? protectedText, string? purpose) => Remembered(inner.Unprotect(protectedText, purpose));

    private AuthenticationTicket Noted(AuthenticationTicket ticket)
    {
        TicketNotes.Put(ticket.Properties, TwoFactorRequest.Find(requests.HttpContext)?.SignIn?.Note);
        return ticket;
    }

    private AuthenticationTicket? Remembered(AuthenticationTicket? ticket)
    {
        if (ticket is not null && requests.HttpContext is { } http)
        {
            TwoFactorRequest.Of(http).RefreshToken = ticket;
        }

        return ticket;
    }
}
