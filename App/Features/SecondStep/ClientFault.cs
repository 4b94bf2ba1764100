using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// A client's last fault, for as long as nothing shows that it is mended. Most users cause no hand-off, so a good one cannot
/// be all that ends a fault. The text begins with the kind of fault, and that says what does.
/// </summary>
internal sealed record ClientFault(DateTimeOffset At, string Text)
{
    /// <summary>A later download of the roster shows that it is mended.</summary>
    private const string OfConnection = "Connection fault. ";

    /// <summary>It concerns only some logins or processes, so the others' success shows nothing.</summary>
    private const string OfPart = "Fault in part of the app. ";

    private static readonly TimeSpan _lapsesAfter = TimeSpan.FromDays(7);

    /// <summary>A request for the roster would have the same fault.</summary>
    private static readonly string[] _topicsOfConnection = [TokenReader.KeyTopic, TokenReader.ClockTopic, "aud", "connection"];

    public static string InRosterRequest(BadTokenException fault) => OfConnection + fault.Message;

    public static string InHandOff(BadTokenException fault) => _topicsOfConnection.Contains(fault.Topic) ? OfConnection + fault.Message : fault.Message;

    public static string InOneLogin(string cause) => OfPart + cause;

    /// <param name="othersHaveOne">Another process of the client does get the roster.</param>
    public static string OfOldRoster(string cause, bool othersHaveOne) => (othersHaveOne ? OfPart : OfConnection) + cause;

    public static ClientFault? StandingIn(ClientRecord record, DateTimeOffset now)
    {
        if (record is not { LastFaultAt: { } at, LastFault: { } text })
        {
            return null;
        }

        var isOver = now - at > _lapsesAfter || LastSuccessThatCounts(record, text) > at;
        return isOver ? null : new ClientFault(at, text);
    }

    private static DateTimeOffset? LastSuccessThatCounts(ClientRecord record, string text) => text switch
    {
        _ when text.StartsWith(OfConnection, StringComparison.Ordinal) => record.LastRosterAt,
        _ when text.StartsWith(OfPart, StringComparison.Ordinal) => null,
        _ => record.LastHandOffAt,
    };
}
