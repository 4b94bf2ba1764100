using System.Text;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Tests.Infrastructure.Mail;

/// <summary>Mail servers as they are: strict, vague, slow, or done with passwords.</summary>
public sealed class MailServerTests : SiteTest
{
    private readonly AwkwardRelay _relay = new();

    private protected override (string, string?)[] Settings => _relay.Settings;

    public override ValueTask DisposeAsync()
    {
        _relay.Dispose();
        return base.DisposeAsync();
    }

    [Theory]
    [InlineData("https://login.example.com", null, "login.example.com")]
    [InlineData("https://login.example.com", "mx.example.org", "mx.example.org")]
    [InlineData("http://localhost:5000", null, "[127.0.0.1]")]
    public async Task We_greet_with_a_full_name(string publicUrl, string? helloName, string greeting)
    {
        await Site.StartAsync(("PublicUrl", publicUrl), ("Smtp:HelloName", helloName));

        await SendOneAsync("max");

        Assert.Equal($"EHLO {greeting}", _relay.Heard.First());
    }

    [Theory]
    [InlineData("550 5.1.1 No such user", true)]
    [InlineData("550 5.1.10 RESOLVER.ADR.RecipientNotFound", true)]
    [InlineData("450 5.1.1 Try later", false)]
    [InlineData("554 5.7.1 Client host [185.1.1.7] blocked", false)]
    [InlineData("550 5.1.1 <no-reply@example.com>: Sender address rejected", false)]
    public async Task Only_a_mailbox_that_does_not_exist_is_given_up(string reply, bool isGivenUp)
    {
        _relay.ReplyTo("RCPT", reply);

        await SendOneAsync("max");

        Assert.Equal(isGivenUp, Assert.Single(await Site.AllAsync<QueuedMail>()).NextAttemptAt is null);
    }

    [Fact]
    public async Task A_mail_that_is_taken_is_not_sent_again_for_a_rude_farewell()
    {
        _relay.Reply = command => command == "QUIT" ? throw new IOException("Hung up") : Task.FromResult<string?>(null);

        await SendOneAsync("max");

        Assert.NotNull(Assert.Single(await Site.AllAsync<QueuedMail>()).SentAt);
    }

    [Fact]
    public async Task A_slow_mail_is_waited_for_and_holds_up_no_other()
    {
        TaskCompletionSource[] ends = [Signal(), Signal()];
        var release = new TaskCompletionSource<string?>(TaskCreationOptions.RunContinuationsAsynchronously);
        _relay.Reply = command => command == "." && Array.Find(ends, end => end.TrySetResult()) == ends[0]
            ? release.Task
            : Task.FromResult<string?>(null);
        await QueueAsync("slow");
        await QueueAsync("next");

        var sending = Site.SendMailAsync();
        await ends[0].Task;
        Pass(seconds: 3);
        await ends[1].Task;
        Pass(seconds: 35);
        release.SetResult(null);
        await sending;

        Assert.All(await Site.AllAsync<QueuedMail>(), mail => Assert.Equal((1, true), (mail.Attempts, mail.SentAt is not null)));
    }

    [Fact]
    public async Task A_server_that_never_answers_is_left_in_the_end()
    {
        var reached = Signal();
        _relay.Reply = _ => Task.Run(reached.SetResult).ContinueWith(_ => new TaskCompletionSource<string?>().Task, TaskScheduler.Default).Unwrap();
        await QueueAsync("max");
        var mail = (await Get<MailClaims>().TryClaimAsync(bulkToo: true))!;

        var delivery = Get<MailTransport>().DeliverAsync(mail, Get<Outbox>().Read(mail), CancellationToken.None);
        await reached.Task;
        Site.Clock.Advance(MailTransport.OpeningLimit);

        await Assert.ThrowsAsync<TimeoutException>(() => delivery);
    }

    [Theory]
    [InlineData(null, "grant_type=client_credentials&client_id=app&client_secret=s3cret&scope=mail", "")]
    [InlineData("first", "grant_type=refresh_token&client_id=app&client_secret=s3cret&scope=mail", "&refresh_token=next1")]
    public async Task A_token_signs_us_in_until_it_is_old_and_a_new_refresh_token_outlasts_a_restart(
        string? refreshToken, string request, string later)
    {
        await using var tokens = await Receiver.StartAsync();
        tokens.Answer = http => http.Response.WriteAsync(
            $$"""{ "access_token": "token{{tokens.Posts.Count}}", "expires_in": 3599, "refresh_token": "next{{tokens.Posts.Count}}" }""");
        await UseOAuthAsync(tokens, refreshToken);

        await SendOneAsync("a");
        await SendOneAsync("b");
        await Site.StartAsync();
        await SendOneAsync("c");
        Pass(minutes: 30);
        await SendOneAsync("d");

        var signIns = _relay.Heard
            .Where(command => command.StartsWith("AUTH XOAUTH2 ", StringComparison.Ordinal))
            .Select(command => Encoding.ASCII.GetString(Convert.FromBase64String(command.Split(' ')[2])));
        Assert.Equal("1123".Select(n => $"user=login@example.com\u0001auth=Bearer token{n}\u0001\u0001"), signIns);
        Assert.Equal(request + later, tokens.Posts.ElementAt(1).Body);
        Assert.DoesNotContain(await Site.AllAsync<StoredKey>(), key => key.EncryptedValue.Contains("next", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_doctor_passes_on_why_the_token_server_refuses()
    {
        await using var tokens = await Receiver.StartAsync();
        tokens.Answer = http => http.Response.WriteAsync("""{ "error": "invalid_client", "error_description": "Expired.\r\nTrace" }""");
        await UseOAuthAsync(tokens, refreshToken: null);

        Assert.EndsWith("invalid_client Expired. Check TwoFactor:Smtp:OAuth.", await DiagnoseAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("RCPT", "504 5.5.2 <vm>: Helo command rejected: need fully-qualified hostname", "Smtp:HelloName")]
    [InlineData("RCPT", "454 4.7.1 <ada@example.com>: Relay access denied", "Have it relay")]
    [InlineData("RCPT", "450 4.2.0 Greylisted", "tried again")]
    [InlineData("MAIL", "553 5.7.1 Sender address rejected: not owned", "Smtp:From")]
    [InlineData("AUTH", "535 5.7.139 Authentication unsuccessful, basic authentication is disabled", "Smtp:OAuth")]
    [InlineData("AUTH", "535 5.7.8 Bad credentials", "Smtp:Username and Password")]
    [InlineData("NONE", "", "would take mail for ada@example.com")]
    public async Task The_doctor_goes_as_far_as_the_recipient_and_names_the_cause(string command, string reply, string advice)
    {
        await Site.StartAsync(("Smtp:Username", "app"), ("Smtp:Password", "s3cret"));
        _relay.ReplyTo(command, reply);

        Assert.Contains(advice, await DiagnoseAsync(), StringComparison.Ordinal);
        Assert.DoesNotContain("DATA", _relay.Heard);
    }

    private static TaskCompletionSource Signal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private async Task<string> DiagnoseAsync() => (await Get<MailDoctor>().ExamineAsync(testMailTo: null, "ada@example.com")).Text;

    private Task UseOAuthAsync(Receiver tokens, string? refreshToken) => Site.StartAsync(
        ("Smtp:Username", "login@example.com"),
        ("Smtp:OAuth:TokenUrl", tokens.Url),
        ("Smtp:OAuth:ClientId", "app"),
        ("Smtp:OAuth:ClientSecret", "s3cret"),
        ("Smtp:OAuth:Scope", "mail"),
        ("Smtp:OAuth:RefreshToken", refreshToken));

    private Task QueueAsync(string name) =>
        Get<ScriptedChanges>().InviteAsync($"{name}@example.com", name, [], language: null, resend: false).Succeeds();

    private async Task SendOneAsync(string name)
    {
        await QueueAsync(name);
        await Site.SendMailAsync();
    }
}
