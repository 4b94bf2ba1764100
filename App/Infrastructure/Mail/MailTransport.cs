using MailKit.Net.Smtp;
using MimeKit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>Delivers one mail: by SMTP, or as a file when no server is set.</summary>
internal sealed class MailTransport(
    Settings settings,
    PublicUrl publicUrl,
    SmtpConnector connector,
    MailFiles files,
    Terminal terminal,
    TimeProvider clock)
{
    // RFC 5321, 4.5.3.2: five minutes for the greeting; and five each for sender and recipient, two and three for the
    // data, and ten for the answer to it. A client that gives up sooner sends the mail twice.
    public static readonly TimeSpan OpeningLimit = TimeSpan.FromMinutes(5);
    public static readonly TimeSpan SendingLimit = TimeSpan.FromMinutes(25);

    private static readonly TimeSpan _farewellLimit = TimeSpan.FromSeconds(5);

    public MailboxAddress Sender
    {
        get
        {
            // A server that takes tokens lets a mailbox send only as itself.
            var mailbox = settings.Smtp is { OAuth: not null, Username: { } name } && name.Contains('@') ? name : null;
            var from = MailboxAddress.Parse(settings.Smtp?.From ?? mailbox ?? $"no-reply@{Domain}");
            return new MailboxAddress(string.IsNullOrEmpty(from.Name) ? settings.Issuer : from.Name, from.Address);
        }
    }

    private string Domain => publicUrl.RootIfKnown is { HostNameType: UriHostNameType.Dns } root ? root.IdnHost : "localhost";

    public async Task DeliverAsync(QueuedMail mail, MailContent content, CancellationToken ct)
    {
        // Dated days back, a bulk mail would be sorted out of sight.
        var date = mail.IsBulk ? clock.GetUtcNow() : mail.QueuedAt;
        using var message = Compose(mail.Id, mail.Recipient, date, content);
        if (settings.Smtp is { } smtp)
        {
            await TalkAsync(smtp, (client, limit) => client.SendAsync(message, limit), ct);
            return;
        }

        files.Write(mail, message, ct);
        if (publicUrl.Root.IsLoopback && content.Link is not null)
        {
            terminal.Say($"Mail to {mail.Recipient}, \"{content.Subject}\":\n  {content.Link}");
        }
    }

    /// <param name="sends">Otherwise it goes as far as the recipient, and stops there.</param>
    public async Task TestAsync(SmtpSettings smtp, string recipient, bool sends, CancellationToken ct)
    {
        const string Text = "Mail from your sign-in service reaches this address.";
        var content = new MailContent($"{settings.Issuer}: Test mail", Text, $"<p>{Text}</p>", Link: null);
        using var message = Compose(Guid.CreateVersion7(), recipient, clock.GetUtcNow(), content);
        await TalkAsync(smtp, (client, limit) => sends ? client.SendAsync(message, limit) : client.RehearseAsync(message, limit), ct);
    }

    private async Task TalkAsync(SmtpSettings smtp, Func<Client, CancellationToken, Task> send, CancellationToken ct)
    {
        using var client = new Client();
        await WithinAsync(OpeningLimit, limit => connector.OpenAsync(client, smtp, limit), ct);
        await WithinAsync(SendingLimit, limit => send(client, limit), ct);

        // The mail is taken, however the server leaves.
        var farewell = WithinAsync(_farewellLimit, limit => client.DisconnectAsync(quit: true, limit), ct);
        await farewell.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task WithinAsync(TimeSpan time, Func<CancellationToken, Task> step, CancellationToken ct)
    {
        using var timeout = new CancellationTokenSource(time, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, ct);
        try
        {
            await step(either.Token);
        }
        catch (OperationCanceledException error) when (timeout.IsCancellationRequested)
        {
            throw new TimeoutException($"The server did not answer within {time.TotalMinutes} minutes.", error);
        }
    }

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

    private MimeMessage Compose(Guid id, string recipient, DateTimeOffset date, MailContent content)
    {
        var message = new MimeMessage
        {
            // The same on every attempt, so that mail programs drop a copy sent twice.
            MessageId = $"{id:N}@{Domain}",
            Date = date,
            Subject = content.Subject,
            Body = BodyOf(content),
        };
        message.From.Add(Sender);
        message.To.Add(new MailboxAddress("", recipient));
        message.Headers.Add("Auto-Submitted", "auto-generated");
        return message;
    }

    /// <summary>MailKit lets only a subclass give single commands.</summary>
    private sealed class Client : SmtpClient
    {
        public async Task RehearseAsync(MimeMessage message, CancellationToken ct)
        {
            await SayAsync("MAIL FROM", message.From.Mailboxes.Single(), SmtpErrorCode.SenderNotAccepted, ct);
            await SayAsync("RCPT TO", message.To.Mailboxes.Single(), SmtpErrorCode.RecipientNotAccepted, ct);
            await SendCommandAsync("RSET", ct);
        }

        private async Task SayAsync(string command, MailboxAddress mailbox, SmtpErrorCode ifRefused, CancellationToken ct)
        {
            var reply = await SendCommandAsync($"{command}:<{mailbox.GetAddress(idnEncode: true)}>", ct);
            if (reply.StatusCode >= (SmtpStatusCode)400)
            {
                throw new SmtpCommandException(ifRefused, reply.StatusCode, mailbox, reply.Response);
            }
        }
    }
}
