namespace TwoFactorBlazor.AspNetCore;

/// <summary>The server's yes.</summary>
/// <param name="UserId">The <see cref="TwoFactorUser.Id"/> that it is for.</param>
/// <param name="Proof"><c>none</c>, <c>authenticator</c>, <c>backup_code</c>, <c>passkey</c> or <c>trusted_browser</c>.</param>
/// <param name="FactorGivenAt">By this app's clock. Null if no factor was given.</param>
public sealed record TwoFactorVerdict(string UserId, string Proof, DateTimeOffset? FactorGivenAt)
{
    /// <summary>What it was begun for.</summary>
    public TwoFactorPurpose Purpose { get; init; }
}
