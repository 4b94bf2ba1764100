using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Webhooks;
using TwoFactorBlazor.Tests.Features.Import;

namespace TwoFactorBlazor.Tests.Infrastructure.Webhooks;

public sealed class WebhookTests : ImportTest
{
    private const string Secret = "whsec_MTIzNDU2Nzg5MDEyMzQ1Njc4OTAxMjM0";
    private const string Max = "max@example.com";

    private Receiver _receiver = null!;

    private IEnumerable<JsonNode> Payloads => _receiver.Posts.Select(post => JsonNode.Parse(post.Body)!);

    private IEnumerable<string> Types => Payloads.Select(payload => (string)payload["type"]!);

    public override async ValueTask DisposeAsync()
    {
        await _receiver.DisposeAsync();
        await base.DisposeAsync();
    }

    [Fact]
    public async Task A_new_endpoint_gets_its_kinds_from_now_in_order_and_names_a_deleted_user()
    {
        await ImportAsync($"id,email\nold-7,{Max}");
        var max = await ImportedAsync();
        await FollowAsync(("Webhooks:0:Kinds", "users"));
        await SignedInAsync("bea@example.com");
        await Get<ScriptedChanges>().DisableAsync(Max).Succeeds();
        await Get<ScriptedChanges>().DeleteAsync(Max).Succeeds();
        await Get<Sweeper>().RunOnceAsync();

        await SendAsync();

        Assert.Equal(["UserDisabled", "UserDeleted"], Types);
        Assert.All(Payloads, payload => Assert.Equal(
            $$"""{"id":"{{max.Id}}","external_id":"old-7","email":"{{Max}}","deleted":true,"client":null}""",
            payload["data"]!["user"]!.ToJsonString()));
        await Get<Sweeper>().RunOnceAsync();
        Assert.Empty(await Site.AllAsync<DeletedUser>());
    }

    [Theory]
    [InlineData(500)]
    [InlineData(307)]
    public async Task An_event_that_is_not_taken_is_sent_again_with_back_off_also_after_a_restart(int status)
    {
        await FollowAsync();
        _receiver.AnswerWith(status);
        await InviteAsync("a", "b");

        foreach (var seconds in new[] { 0, 4, 1, 9 })
        {
            Pass(seconds: seconds);
            await SendAsync();
        }

        Assert.Equal(2, _receiver.Posts.Count);
        _receiver.AnswerWith(204);
        await Site.StartAsync();
        Pass(seconds: 1);
        await SendAsync();
        Assert.Equal(["a", "a", "a", "b"], Payloads.Select(payload => (string)payload["data"]!["user"]!["name"]!));
        Assert.Equal(2, _receiver.Posts.DistinctBy(post => post.Id).Count());
        Assert.All(_receiver.Posts, post => Assert.Equal("/hook", post.Path));
        Assert.Empty(await Site.DbAsync(Get<WebhookCursors>().TroublesAsync));
    }

    [Fact]
    public async Task Two_nodes_send_each_event_once_and_in_order()
    {
        await FollowAsync();
        await InviteAsync([.. Enumerable.Range(0, 10).Select(number => $"{number}")]);
        await using var other = Site.NewProcess();
        WebhookSender[] nodes = [Get<WebhookSender>(), other.GetRequiredService<WebhookSender>()];

        await Outcomes.RaceAsync(4, async n =>
        {
            await nodes[n % 2].SendDueAsync(Site.Settings.Webhooks[0], CancellationToken.None);
            return true;
        });

        Assert.Equal(Enumerable.Range(1, 10), Payloads.Select(payload => (int)payload["data"]!["sequence"]!));
    }

    [Fact]
    public async Task A_receiver_that_hangs_holds_up_nobody_keeps_its_events_and_is_reported()
    {
        await using var dead = await Receiver.StartAsync();
        var reached = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        dead.Answer = http => Task.WhenAll(Task.Run(reached.SetResult), Task.Delay(Timeout.Infinite, http.RequestAborted));
        await FollowAsync(("Webhooks:1:Url", $"{dead.Url}/token"), ("Webhooks:1:Secret", Secret), ("Audit:RetentionDays", "30"));
        await InviteAsync("a");

        var hanging = SendAsync(endpoint: 1);
        await reached.Task;
        await InviteAsync("b");
        await SendAsync();
        Pass(days: 31);
        await hanging;
        await Get<AuditRetention>().RunOnceAsync();

        Assert.Equal(2, _receiver.Posts.Count);
        Assert.Equal(["UserInvited", "UserInvited"], await AuditKindsAsync());
        var trouble = Assert.Single((await Get<OverviewAlerts>().GetAsync((await AdminAsync()).Browser)).Value().WebhookTroubles);
        Assert.Matches(@"^Webhooks:1 \([\d.:]+\) has been failing .*did not answer", trouble);
        Assert.Contains(new Diagnosis("Webhooks", TwoFactorBlazor.Features.Operations.Health.Problem, trouble), await Get<DataDoctor>().ExamineAsync());
    }

    [Fact]
    public async Task Events_that_were_deleted_while_an_endpoint_was_not_set_are_reported_as_missed()
    {
        await FollowAsync(("Audit:RetentionDays", "30"));
        await Site.StartAsync(("Webhooks:0:Url", null), ("Webhooks:0:Secret", null));
        await InviteAsync("a");
        Pass(days: 31);
        await Get<AuditRetention>().RunOnceAsync();
        await Site.StartAsync(("Webhooks:0:Url", $"{_receiver.Url}/hook"), ("Webhooks:0:Secret", Secret));

        await SendAsync();

        Assert.Equal(["AuditPruned"], Types);
        Assert.Contains("missed events", Assert.Single(await Site.DbAsync(Get<WebhookCursors>().TroublesAsync)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(429, "3600", 60)]
    [InlineData(503, "Tue, 01 Jan 2030 11:00:00 GMT", 120)]
    [InlineData(429, "999999999", 24 * 60)]
    public async Task An_endpoint_that_asks_us_to_wait_is_left_alone_for_that_long_up_to_a_day(int status, string retryAfter, int minutes)
    {
        await FollowAsync();
        _receiver.AnswerWith(status, retryAfter);
        await InviteAsync("a");
        await SendAsync();

        Pass(minutes: minutes, seconds: -1);
        await SendAsync();
        Assert.Single(_receiver.Posts);

        Pass(seconds: 1);
        await SendAsync();
        Assert.Equal(2, _receiver.Posts.Count);
    }

    [Fact]
    public async Task An_endpoint_that_is_gone_gets_nothing_until_a_restart_and_loses_nothing()
    {
        await FollowAsync();
        _receiver.AnswerWith(410);
        await InviteAsync("a", "b");
        await SendAsync();

        Pass(days: 30);
        await SendAsync();

        Assert.Single(_receiver.Posts);
        Assert.Contains("410", Assert.Single(await Site.DbAsync(Get<WebhookCursors>().TroublesAsync)), StringComparison.Ordinal);
        _receiver.AnswerWith(204);
        await Get<WebhookCursors>().AddNewAsync();
        await SendAsync();
        Assert.Equal(["a", "a", "b"], Payloads.Select(payload => (string)payload["data"]!["user"]!["name"]!));
    }

    [Fact]
    public async Task An_endpoint_gets_the_authorization_header_that_is_set()
    {
        await FollowAsync(("Webhooks:0:Authorization", "Splunk 12ab-34, x=\n"));
        string? sent = null;
        _receiver.Answer = http =>
        {
            sent = http.Request.Headers.Authorization;
            return Task.CompletedTask;
        };
        await InviteAsync("a");

        await SendAsync();

        Assert.Equal("Splunk 12ab-34, x=", sent);
        var problem = await Assert.ThrowsAsync<StartupException>(() => Site.StartAsync(("Webhooks:0:Authorization", "a\r\nb: secret")));
        Assert.Matches("^TwoFactor:Webhooks:0:Authorization must be [^:]+$", problem.Message);
    }

    private async Task FollowAsync(params (string, string?)[] settings)
    {
        _receiver = await Receiver.StartAsync();
        await Site.StartAsync([("Webhooks:0:Url", $"{_receiver.Url}/hook"), ("Webhooks:0:Secret", Secret), .. settings]);
        await Get<WebhookCursors>().AddNewAsync();
    }

    private async Task InviteAsync(params string[] names)
    {
        foreach (var name in names)
        {
            await Get<ScriptedChanges>().InviteAsync($"{name}@example.com", name, [], language: null, resend: false).Succeeds();
        }
    }

    private Task SendAsync(int endpoint = 0) =>
        Get<WebhookSender>().SendDueAsync(Site.Settings.Webhooks[endpoint], TestContext.Current.CancellationToken);
}
