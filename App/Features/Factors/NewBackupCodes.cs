namespace TwoFactorBlazor.Features.Factors;

/// <summary>A set in plain text, which exists only for the one time it is shown.</summary>
public sealed record NewBackupCodes(Guid SetId, string Email, IReadOnlyList<string> Codes);
