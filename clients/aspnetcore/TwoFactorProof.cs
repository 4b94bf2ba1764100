namespace TwoFactorBlazor.AspNetCore;

/// <summary>How a session was proved.</summary>
/// <param name="Proof"><c>none</c>, <c>authenticator</c>, <c>backup_code</c>, <c>passkey</c> or <c>trusted_browser</c>.</param>
/// <param name="FactorGivenAt">By this app's clock. Null if no factor was given.</param>
public sealed record TwoFactorProof(string Proof, DateTimeOffset? FactorGivenAt);
