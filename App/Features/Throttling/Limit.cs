using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Throttling;

/// <summary>How many attempts a subject gets.</summary>
/// <param name="Counter">Stored with each strike, so never renamed.</param>
/// <param name="Memory">How long a strike stands.</param>
/// <param name="WaitsFrom">
/// From this many strikes on, each is followed by a wait that doubles from 30 seconds to 15 minutes.
/// </param>
/// <param name="ClosesAt">With this many strikes standing, no attempt is taken.</param>
internal sealed record Limit(
    string Counter,
    Reason Reason,
    TimeSpan Memory,
    int WaitsFrom = int.MaxValue,
    int ClosesAt = int.MaxValue)
{
    /// <summary>The reason to give once the limit is used up, where that differs from the reason for a wait.</summary>
    public Reason? ClosedReason { get; init; }

    private const int FirstWaitSeconds = 30;
    private const int LongestWaitSeconds = 15 * 60;

    public Reason ReasonAt(int strikes) => strikes >= ClosesAt && ClosedReason is { } closed ? closed : Reason;

    public TimeSpan WaitAfter(int strikes)
    {
        if (strikes < WaitsFrom)
        {
            return TimeSpan.Zero;
        }

        var seconds = FirstWaitSeconds * Math.Pow(2, strikes - WaitsFrom);
        return TimeSpan.FromSeconds(Math.Min(seconds, LongestWaitSeconds));
    }

    public StrikeCounter For(string subject) => new(this, subject);

    public StrikeCounter ForNetworkOf(Caller caller, Settings settings)
    {
        var shares = IpNetworks.SharesOf(caller.IpAddress, settings);
        var widened = this with { WaitsFrom = Widen(WaitsFrom), ClosesAt = Widen(ClosesAt) };
        return widened.For(IpNetworks.Of(caller.IpAddress));

        int Widen(int strikes) => int.CreateSaturating((long)strikes * shares);
    }
}
