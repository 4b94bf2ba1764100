using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>A session's note lives in its ticket's properties, which unlike claims survive Identity's renewals.</summary>
internal static class TicketNotes
{
    private const string Key = ".twofactor.note";

    public static string? TextIn(AuthenticationProperties? properties) => properties?.GetString(Key);

    public static SessionNote? In(AuthenticationProperties? properties) => TextIn(properties) is { } text ? SessionNote.Parse(text) : null;

    public static void Put(AuthenticationProperties properties, SessionNote? note) => properties.SetString(Key, note?.ToText());

    public static string Pack(ClaimsPrincipal principal) =>
        Convert.ToBase64String(TicketSerializer.Default.Serialize(new AuthenticationTicket(principal, authenticationScheme: "")));

    public static ClaimsPrincipal Unpack(string text) => TicketSerializer.Default.Deserialize(Convert.FromBase64String(text))!.Principal;
}
