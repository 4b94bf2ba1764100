namespace TwoFactorBlazor.Features.Import;

/// <param name="Failure">Why it stopped before the end.</param>
internal sealed record ImportOutcome(int Created, int Invited, string? Failure = null);
