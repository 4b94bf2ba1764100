namespace TwoFactorBlazor.Infrastructure.Audit;

internal enum ChainFault
{
    Altered,
    Removed,
    Inserted,
    CutOff,

    /// <summary>The <see cref="KeptHead"/> is not in the log.</summary>
    EndLost,

    /// <summary>The server has found that earlier, and recorded it.</summary>
    LossRecorded,
}

/// <param name="Head">The last event that checked out.</param>
/// <param name="At">The number of the first event at fault.</param>
internal sealed record ChainReport(ChainHead? Head, ChainFault? Fault = null, long At = 0)
{
    /// <summary>How many of the oldest events were deleted for their age.</summary>
    public long Pruned { get; init; }

    /// <summary>What a whole chain does not show: each restore, and the want of a kept head.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>In one place, because the command line and the page must say the same.</summary>
    public string Verdict => Fault switch
    {
        ChainFault.Altered => $"Event {At} was altered, or events were added or removed there and the rest renumbered.",
        ChainFault.Removed => $"Event {At} was removed.",
        ChainFault.Inserted => $"Event {At} was inserted.",
        ChainFault.CutOff => $"The log was cut off: event {At} is not the one in the earlier head, or is gone.",
        ChainFault.EndLost => $"The log was cut off: it once had an event {At}, which is gone.",
        ChainFault.LossRecorded => $"The log was cut off before event {At}, and no restore accounts for that.",
        _ => $"The chain is whole. Events checked: {(Head?.Sequence ?? 0) - Pruned}."
            + (Pruned > 0 ? $" The {Pruned} before them were deleted for their age." : ""),
    };
}
