using System.Text.RegularExpressions;
using MailKit.Net.Smtp;

namespace TwoFactorBlazor.Infrastructure.Mail;

internal static partial class SmtpReplies
{
    /// <summary>
    /// Only this is final: a 5xx to the recipient that opens with 5.1.1 (RFC 3463) or 5.1.10 (RFC 7505, and Microsoft's
    /// for the same). A 550 also says "relaying denied", and some servers turn the sender down only here.
    /// </summary>
    public static bool IsNoSuchMailbox(Exception error) =>
        error is SmtpCommandException { ErrorCode: SmtpErrorCode.RecipientNotAccepted, StatusCode: >= (SmtpStatusCode)500 }
        && BadMailbox().IsMatch(error.Message)
        && !error.Message.Contains("sender address", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\A\s*#?5\.1\.10?(\s|\z)")]
    private static partial Regex BadMailbox();
}
