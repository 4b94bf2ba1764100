using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features;

/// <param name="WaitUntil">When the next attempt will be taken, if there is a wait.</param>
/// <param name="Limit">The limit that the input missed.</param>
public sealed record Refusal(Reason Reason, DateTimeOffset? WaitUntil = null, int? Limit = null) : IRefusable
{
    bool IRefusable.WasRefused => true;
    /// <summary>
    /// With <see cref="Reason.ClockOff"/>, how far ahead the phone's clock is. Negative if it is behind.
    /// </summary>
    public int? MinutesAhead { get; init; }
}
