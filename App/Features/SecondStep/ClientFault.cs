using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// A client's last fault, for as long as nothing shows that it is mended. Most users cause no hand-off, so a good one cannot
/// be all that ends a fault.
/// </summary>
internal sealed record ClientFault(DateTimeOffset At, string Text)
{
    private static readonly TimeSpan _lapsesAfter = TimeSpan.FromDays(7);

    /// <summary>With some, a request for the roster would have the same fault.</summary>
    public static FaultKind KindInHandOff(BadTokenException fault) =>
        fault.Topic is TokenReader.KeyTopic or TokenReader.ClockTopic or "aud" or "connection" ? FaultKind.Connection : FaultKind.HandOff;

    public static ClientFault? StandingIn(ClientRecord record, DateTimeOffset now)
    {
        if (record is not { LastFaultAt: { } at, LastFault: { } text })
        {
            return null;
        }

        var isOver = now - at > _lapsesAfter || LastSuccessThatCounts(record) > at;
        return isOver ? null : new ClientFault(at, text);
    }

    private static DateTimeOffset? LastSuccessThatCounts(ClientRecord record) => record.LastFaultKind switch
    {
        FaultKind.Connection => record.LastRosterAt,
        FaultKind.PartOfApp => null,
        _ => record.LastHandOffAt,
    };
}
