using Microsoft.AspNetCore.WebUtilities;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;

namespace TwoFactorBlazor.Components.Common.Factors;

/// <summary>The ways into the pages that add a factor, and out of one whose work is done.</summary>
internal static class EnrolmentPaths
{
    public static string Replace(Guid authenticatorId, string? thenTo = null) =>
        QueryHelpers.AddQueryString(ReturnUrl.Via(Paths.Authenticator, thenTo), "replace", $"{authenticatorId}");

    /// <summary>It says that it is for another one, or the page would take itself for the first one's, reloaded.</summary>
    public static string SparePasskey(string? thenTo) => QueryHelpers.AddQueryString(ReturnUrl.Via(Paths.Passkey, thenTo), "spare", "true");

    /// <summary>
    /// For a page that was reloaded, or never heard the answer, after it had added the first factor: the backup codes that
    /// came with that are no longer on show. Null if that is not so.
    /// </summary>
    public static string? AfterLostBackupCodes(ProtectionStatus status, bool passkey, string? thenTo) =>
        status is { UnsavedBackupCodes: not null, Factors: [var only] } && only.IsPasskey == passkey
            ? Notice.TurnedOn.On(ReturnUrl.Via(Paths.BackupCodes, thenTo))
            : null;
}
