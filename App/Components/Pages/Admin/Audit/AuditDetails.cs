using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Components.Pages.Admin.Audit;

/// <summary>Words for the details that are stored as names. Downloads and webhooks keep the names, for programs.</summary>
internal static class AuditDetails
{
    public static string? Of(AuditEvent e) => e.Kind switch
    {
        nameof(AuditKind.SignedIn) when Enum.TryParse<SignInMethod>(e.Detail, out var method) => Of(method),
        nameof(AuditKind.MailboxProved) when Enum.TryParse<LinkPurpose>(e.Detail, out var purpose) => Of(purpose),
        nameof(AuditKind.ResetDone) or nameof(AuditKind.ResetCancelled) or nameof(AuditKind.ResetExpired)
            when Enum.TryParse<ResetEnding>(e.Detail, out var ending) => AdminWording.Of(ending),
        _ => e.Detail,
    };

    public static string PlaceOf(AuditEvent e) => new Origin(e.IpAddress, e.Browser).IsServer ? "On the server" : e.IpAddress;

    private static string Of(SignInMethod method) => method switch
    {
        SignInMethod.Authenticator => "With an authenticator app",
        SignInMethod.BackupCode => "With a backup code",
        SignInMethod.Passkey => "With a passkey",
        SignInMethod.PasskeyAlone => "With a passkey and no password",
        SignInMethod.TrustedBrowser => "In a trusted browser",
        _ => "With no second factor",
    };

    private static string Of(LinkPurpose purpose) => purpose switch
    {
        LinkPurpose.EnrolmentCode => "To set up two-factor sign-in",
        LinkPurpose.OwnGuesses => "To try codes again",
        LinkPurpose.Readmission => "To sign in after their sessions were ended",
        _ => "With a link",
    };
}
