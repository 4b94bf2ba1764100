using Fido2NetLib.Objects;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>What a passkey's device says of itself, under its signature, each time that it is used.</summary>
internal sealed record DeviceReport(long SignCount, bool VerifiedUser, bool IsBackupEligible, bool IsBackedUp)
{
    public static DeviceReport From(AuthenticatorData data) =>
        new(data.SignCount, data.UserVerified, data.IsBackupEligible, data.IsBackedUp);
}
