using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>Delivers one mail: by SMTP, or as a file when no server is set.</summary>
internal sealed class MailTransport(
    Settings settings,
    PublicUrl publicUrl,
    MailFiles files,
    Terminal terminal,
    TimeProvider clock)
{

    public async Task DeliverAsync(QueuedMail mail, MailContent content, CancellationToken ct)
    {
        using var message = Compose(mail, content);
        if (settings.Smtp is { } smtp)
        {
            await SendAsync(smtp, message, ct);
            return;
        }

        files.Write(mail, message, ct);
        if (publicUrl.Root.IsLoopback && content.Link is not null)
        {
            terminal.Say($"Mail to {mail.Recipient}, \"{content.Subject}\":\n  {content.Link}");
        }
    }

    /// <summary>Connects and signs in, and sends a mail if there is a recipient.</summary>
    public async Task TestAsync(SmtpSettings smtp, string? recipient)
    {
        const string Text = "Mail from your sign-in service reaches this address.";
        var mail = new QueuedMail
        {
            Id = Guid.CreateVersion7(),
            Recipient = recipient ?? "",
            EncryptedContent = null,
            QueuedAt = clock.GetUtcNow(),
            NextAttemptAt = null,
        };
        using var message = recipient is null
            ? null
            : Compose(mail, new MailContent($"{settings.Issuer}: Test mail", Text, $"<p>{Text}</p>", Link: null));
        await SendAsync(smtp, message, CancellationToken.None);
    }

    private static async Task SendAsync(SmtpSettings smtp, MimeMessage? message, CancellationToken ct)
    {
        var security = smtp.Security switch
        {
            SmtpSecurity.Tls => SecureSocketOptions.SslOnConnect,
            SmtpSecurity.None => SecureSocketOptions.None,
            _ => SecureSocketOptions.StartTls,
        };
        using var client = new SmtpClient
        {
            Timeout = 30_000,
            ServerCertificateValidationCallback = (_, _, chain, errors) => IsAcceptable(chain, errors),
        };
        await client.ConnectAsync(smtp.Host, smtp.Port, security, ct);
        if (smtp.Username is not null)
        {
            await client.AuthenticateAsync(smtp.Username, smtp.Password ?? "", ct);
        }

        if (message is not null)
        {
            await client.SendAsync(message, ct);
        }

        await client.DisconnectAsync(quit: true, ct);
    }

    /// <summary>
    /// Only a revocation list that cannot be had is forgiven: a company's own authority often has none, and a firewall
    /// may hide a public one.
    /// </summary>
    private static bool IsAcceptable(X509Chain? chain, SslPolicyErrors errors) =>
        errors == SslPolicyErrors.None
        || (errors == SslPolicyErrors.RemoteCertificateChainErrors
            && chain is { ChainStatus: [_, ..] faults }
            && faults.All(fault =>
                fault.Status is X509ChainStatusFlags.RevocationStatusUnknown or X509ChainStatusFlags.OfflineRevocation));

    private MimeEntity BodyOf(MailContent content)
    {
        var body = new BodyBuilder { TextBody = content.Text, HtmlBody = content.Html };
        var showsLogo = content.Html.Contains(MailLayout.LogoId, StringComparison.Ordinal);
        if (showsLogo && settings.Branding.Logo is { SuitsMail: true } logo)
        {
            var type = ContentType.Parse(logo.MediaType);
            body.LinkedResources.Add($"logo.{type.MediaSubtype}", logo.Bytes, type).ContentId = MailLayout.LogoId;
        }

        return body.ToMessageBody();
    }

    private MimeMessage Compose(QueuedMail mail, MailContent content)
    {
        var domain = publicUrl.RootIfKnown is { HostNameType: UriHostNameType.Dns } root ? root.IdnHost : "localhost";
        var from = MailboxAddress.Parse(settings.Smtp?.From ?? $"no-reply@{domain}");
        if (string.IsNullOrEmpty(from.Name))
        {
            from.Name = settings.Issuer;
        }

        var message = new MimeMessage
        {
            // The same on every attempt, so that mail programs drop a copy sent twice.
            MessageId = $"{mail.Id:N}@{domain}",
            Date = mail.QueuedAt,
            Subject = content.Subject,
            Body = BodyOf(content),
        };
        message.From.Add(from);
        message.To.Add(new MailboxAddress("", mail.Recipient));
        message.Headers.Add("Auto-Submitted", "auto-generated");
        return message;
    }
}
