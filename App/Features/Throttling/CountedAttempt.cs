using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Throttling;

/// <summary>An attempt that was taken. It stands as a strike unless it is withdrawn or forgiven.</summary>
/// <param name="Number">Its place in the first counter, from 1.</param>
/// <param name="NextAt">The end of the wait that follows it, if one does.</param>
internal sealed record CountedAttempt(IReadOnlyList<Strike> Strikes, int Number, DateTimeOffset? NextAt);
