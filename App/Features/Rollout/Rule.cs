namespace TwoFactorBlazor.Features.Rollout;

/// <summary>A role's demand for a second factor of any kind, or for a passkey.</summary>
internal sealed record Rule(Guid RoleId, DateTimeOffset RequiredFrom, int GraceDays, bool Passkey);
