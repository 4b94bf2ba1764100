using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <param name="RestoredTo">The time of the backup's last event.</param>
/// <param name="Gap">Why changes since then may be lost, or null if none is.</param>
/// <param name="Mailed">How many users are told of that.</param>
/// <param name="Newest">The audit log's new head.</param>
internal sealed record RestoreReport(DateTimeOffset RestoredTo, IReadOnlyList<Kept> Kept, string? Gap, int Mailed, SeenEvent Newest)
{
    /// <summary>The copy of the SQLite database that was there.</summary>
    public string? ReplacedIsKeptAs { get; init; }
}
