using System.Text.RegularExpressions;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Mail;
using MailTransport = TwoFactorBlazor.Infrastructure.Mail.MailTransport;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>The <see cref="Doctor"/>'s look at the SMTP server. Many refuse only once they hear the recipient.</summary>
internal sealed class MailDoctor(Settings settings, MailTransport transport, SmtpConnector connector, TimeProvider clock)
{
    private static readonly TimeSpan _patience = TimeSpan.FromMinutes(1);

    /// <param name="adminsAddress">Is named as the recipient, and sent nothing, if there is no test mail.</param>
    public async Task<Diagnosis> ExamineAsync(string? testMailTo, string? adminsAddress)
    {
        if (settings.Smtp is not { } smtp)
        {
            var health = testMailTo is null ? Health.Warning : Health.Problem;
            return Of(health, "No server is set, so no mail reaches anybody. Set TwoFactor:Smtp:Host.");
        }

        var recipient = testMailTo ?? adminsAddress ?? transport.Sender.Address;
        using var timeout = new CancellationTokenSource(_patience, clock);
        try
        {
            await transport.TestAsync(smtp, recipient, sends: testMailTo is not null, timeout.Token);
        }
        catch (Exception error) when (testMailTo is null && SmtpReplies.IsNoSuchMailbox(error))
        {
            return Of(Health.Warning, $"{smtp.Host} lets us in, but has no mailbox {recipient}. Try --mail ADDRESS.");
        }
        catch (Exception error)
        {
            var cause = error is OperationCanceledException ? "No answer" : error.Message.Split('\n')[0].TrimEnd('.', '\r');
            return Of(Health.Problem, $"{smtp.Host}, port {smtp.Port}: {cause}. {AdviceFor(error, smtp)}");
        }

        return testMailTo is null
            ? Of(Health.Ok, $"{smtp.Host} lets us in, and would take mail for {recipient}. Add --mail ADDRESS to send one.")
            : Of(Health.Ok, $"{smtp.Host} took a test mail for {testMailTo}.");
    }

    private static Diagnosis Of(Health health, string text) => new("SMTP", health, text);

    private static bool Says(Exception error, string pattern) => Regex.IsMatch(error.Message, pattern, RegexOptions.IgnoreCase);

    private string AdviceFor(Exception error, SmtpSettings smtp) => error switch
    {
        SmtpTokenException => "Check TwoFactor:Smtp:OAuth.",
        AuthenticationException when smtp.OAuth is not null =>
            "It refuses the token. Check TwoFactor:Smtp:OAuth:Scope, and that this app may send as Smtp:Username.",
        AuthenticationException when Says(error, @"5\.7\.(139|30)\b|basic auth") =>
            "It has turned passwords off. Set TwoFactor:Smtp:OAuth.",
        NotSupportedException when Says(error, "authenticat") =>
            "It offers no way to sign in that we have. Check TwoFactor:Smtp:Security, and Smtp:OAuth if it takes no passwords.",
        _ when Says(error, "must issue a STARTTLS") => "Set TwoFactor:Smtp:Security to StartTls.",
        AuthenticationException or ServiceNotAuthenticatedException => "Check TwoFactor:Smtp:Username and Password.",
        SslHandshakeException when Says(error, "untrusted") =>
            "If that is your own, add it to this machine's store, or name its file in SSL_CERT_FILE.",
        SslHandshakeException or NotSupportedException => "Check TwoFactor:Smtp:Security and Port, and the server's certificate.",
        SmtpCommandException refusal => AdviceFor(refusal, smtp),
        _ => "Check TwoFactor:Smtp:Host and Port, and the firewall.",
    };

    private string AdviceFor(SmtpCommandException refusal, SmtpSettings smtp) => refusal switch
    {
        _ when Says(refusal, @"\b(helo|ehlo)\b|fully.qualified hostname|invalid domain name") =>
            $"It refuses our greeting, {connector.HelloName(smtp)}. Set TwoFactor:Smtp:HelloName to this machine's full name.",
        { StatusCode: SmtpStatusCode.AuthenticationRequired } => "Check TwoFactor:Smtp:Username and Password.",
        _ when Says(refusal, "relay") => "Have it relay for this machine, or set TwoFactor:Smtp:Username and Password.",
        _ when Says(refusal, "sender|send ?as") => "Check TwoFactor:Smtp:From, and that the server relays for us.",
        { StatusCode: < (SmtpStatusCode)500 } => "It says that this will pass, so mail is tried again.",
        { ErrorCode: SmtpErrorCode.RecipientNotAccepted } => "Check that address, and that the server relays for us.",
        _ => "Check TwoFactor:Smtp:From, and that the server relays for us.",
    };
}
