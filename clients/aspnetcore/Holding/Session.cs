using Microsoft.AspNetCore.Authentication;

namespace TwoFactorBlazor.AspNetCore.Holding;

internal enum HoldStatus
{
    Good,
    RecheckDue,
    Held,
}

/// <summary>A signed-in session, whether or not it is held.</summary>
internal sealed record Session(AuthenticationTicket Ticket, SessionState State, HoldStatus HoldStatus);
