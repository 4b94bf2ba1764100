namespace TwoFactorBlazor.Features.Import;

/// <param name="AdminRole">The role in the file whose members become admins. Without it, nobody does.</param>
/// <param name="Invite">Mail an invitation to those who have no password.</param>
internal sealed record ImportOptions(
    bool SkipInvalid = false,
    bool Invite = false,
    string? AdminRole = null,
    string? Encoding = null);
