using System.Net;
using MimeKit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Tests.Infrastructure.Mail;

public sealed class MailTests : SiteTest
{
    private readonly int _port = Loopback.FreePort();

    [Fact]
    public async Task A_mail_goes_out_once_in_text_and_html_with_names_kept_as_text()
    {
        await using var mailbox = new Mailbox(_port);
        await UseSmtpAsync(("Issuer", "Ærø <b>&</b>"), ("Smtp:Username", "app"), ("Smtp:Password", "s3cret"));
        await QueueAsync("max@example.com");

        await Task.WhenAll(SendAsync(), SendAsync());

        var mail = Assert.Single(mailbox.Received);
        Assert.Equal(("app", "s3cret"), mailbox.SignedInAs);
        Assert.Equal("Ærø <b>&</b>: Reset your password", mail.Subject);
        Assert.StartsWith(
            "https://login.example.com/reset-password?token=",
            Mailbox.LinkIn(mail),
            StringComparison.Ordinal);
        Assert.All([mail.TextBody, mail.HtmlBody], body =>
            Assert.Contains("If this wasn't you", WebUtility.HtmlDecode(body), StringComparison.Ordinal));
        Assert.DoesNotContain("<b>", mail.HtmlBody, StringComparison.Ordinal);
        Assert.Null(Assert.Single(await Site.AllAsync<QueuedMail>()).EncryptedContent);
    }

    [Fact]
    public async Task Mail_waits_encrypted_while_the_server_is_down_and_goes_out_after_a_restart()
    {
        await UseSmtpAsync();
        await QueueAsync("max@example.com");
        await SendAsync();
        Assert.StartsWith(
            "v1.",
            Assert.Single(await Site.AllAsync<QueuedMail>()).EncryptedContent,
            StringComparison.Ordinal);

        await using var mailbox = new Mailbox(_port);
        await Site.StartAsync();
        await SendAsync();
        Assert.Empty(mailbox.Received);
        Pass(seconds: 30);
        await SendAsync();
        Assert.Single(mailbox.Received);
    }

    [Fact]
    public async Task Mail_to_no_mailbox_is_given_up_a_refusal_to_relay_is_tried_again_and_redirected_mail_never_goes()
    {
        await using var mailbox = new Mailbox(_port);
        await UseSmtpAsync();
        await QueueAsync($"gone@{Mailbox.RefusedDomain}");
        await QueueAsync($"relayed@{Mailbox.RefusedDomain}");
        await QueueAsync("ada@example.com");
        await QueueAsync("max@example.com");
        await Site.ExecuteAsync("UPDATE Outbox SET Recipient = 'eve@example.com' WHERE Recipient = 'ada@example.com'");

        await SendAsync();

        Assert.Equal("max@example.com", Assert.Single(mailbox.Received).To.ToString());
        Assert.Equal(
            ["eve", "relayed"],
            (await Site.AllAsync<QueuedMail>()).Where(mail => mail.NextAttemptAt is not null)
                .Select(mail => mail.Recipient.Split('@')[0])
                .Order());
    }

    [Fact]
    public async Task Nothing_is_sent_in_the_clear_when_starttls_is_asked_for()
    {
        await using var mailbox = new Mailbox(_port);
        await UseSmtpAsync(("Smtp:Security", "StartTls"));
        await QueueAsync("max@example.com");

        await SendAsync();

        Assert.Empty(mailbox.Received);
        Assert.Contains(
            "STARTTLS",
            Assert.Single(await Site.AllAsync<QueuedMail>()).LastError,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("http://localhost:5000", true)]
    [InlineData("https://login.example.com", false)]
    public async Task Without_smtp_mail_is_a_file_and_its_link_is_printed_only_for_a_loopback_site(
        string publicUrl, bool printed)
    {
        await Site.StartAsync(("PublicUrl", publicUrl));
        await QueueAsync("max@example.com");

        await SendAsync();

        using var mail = await MimeMessage.LoadAsync(
            Assert.Single(Directory.GetFiles(Path.Combine(Site.Folder, "mail"))),
            TestContext.Current.CancellationToken);
        Assert.Equal(
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute,
            new DirectoryInfo(Get<MailFiles>().Folder).UnixFileMode);
        Assert.Equal(printed, Site.Console.ToString().Contains(Mailbox.LinkIn(mail), StringComparison.Ordinal));
    }

    private Task UseSmtpAsync(params (string, string?)[] more) =>
        Site.StartAsync([("Smtp:Host", "127.0.0.1"), ("Smtp:Port", $"{_port}"), .. more]);

    private async Task QueueAsync(string email) =>
        await Get<PasswordReset>().RequestAsync(NewBrowser(), (await NewPersonAsync(email)).Email).Succeeds();

    private Task SendAsync() => Get<MailSender>().SendDueAsync(TestContext.Current.CancellationToken);
}
