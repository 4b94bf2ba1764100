namespace TwoFactorBlazor.Features.Gate;

/// <summary>What an app is told about its identity.</summary>
/// <param name="Groups">The user's roles, with <c>Admins</c> for an admin.</param>
internal sealed record AppIdentity(
    Guid Id,
    string Email,
    string Name,
    List<string> Groups,
    string? ExternalId,
    string? Username);
