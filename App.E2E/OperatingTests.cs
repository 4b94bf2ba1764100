using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E;

/// <summary>What a product's code, its support staff and its monitors do from day to day.</summary>
public sealed class OperatingTests(Stage stage) : BrowserTest(stage)
{
    private const string Secret = "whsec_MTIzNDU2Nzg5MDEyMzQ1Njc4OTAxMjM0";

    [Fact]
    public async Task A_script_changes_users_and_the_npm_package_accepts_their_webhooks()
    {
        await using var receiver = new NodeApp();
        receiver.Variables["WEBHOOK_SECRET"] = Secret;
        receiver.Variables["PORT"] = $"{receiver.Port}";
        await receiver.StartAsync(["docs/examples/webhook.mjs"]);

        // In the middle of a change of secret: the receiver still has the old one.
        await StartAsync(
            $"--TwoFactor:Webhooks:0:Url={receiver.Url}",
            $"--TwoFactor:Webhooks:0:Secret=whsec_{Convert.ToBase64String(RandomNumberGenerator.GetBytes(32))}",
            $"--TwoFactor:Webhooks:0:OldSecrets={Secret}");

        var invited = await RunAsync("invite", Max, "--name", "Zoë", $"--TwoFactor:PublicUrl={Server.Url}");
        await receiver.PrintedAsync(new Regex($"UserInvited {Max} Zoë"));
        var id = (string)invited["user"]!["id"]!;
        var roles = await RunAsync("set-roles", id, "");
        var listed = await RunAsync("list");
        var deleted = await RunAsync("delete", id);

        await receiver.PrintedAsync(new Regex($"UserDeleted {Max}"));
        Assert.Equal((true, false), ((bool)invited["changed"]!, (bool)roles["changed"]!));
        Assert.Equal("Invited", (string?)listed[0]!["status"]);
        Assert.Equal("""{"changed":true,"user":null}""", deleted.ToJsonString());
    }

    [Fact]
    public async Task An_admin_changes_many_and_the_help_desk_sees_only_its_part()
    {
        await StartAsync();
        var inspection = new Inspection();
        var ada = await FirstAdminAsync();
        var hal = await NewUserAsync(email: "hal@example.com");
        await hal.EnrolAsync();
        await Server.ExecuteAsync($"""
            INSERT INTO Roles (Id, Name, NameKey, RequiredFrom, GraceDays, ForbidsTrust)
            VALUES ('{Guid.NewGuid().ToString().ToUpperInvariant()}', 'Billing', 'billing', 1, 7, 0)
            """);

        await ada.OpenAsync("/admin/users");
        await ada.Field("Tick hal@example.com").CheckAsync();
        await ada.PressAsync("Change many");
        await ada.PressAsync("Preview");
        await ada.SeesAsync("It applies to 1 of 1 person");
        await ada.Field("Who").SelectOptionAsync("pasted");
        await ada.Field("Addresses").FillAsync($"HAL@example.com\n{Ada}\n" + string.Concat(Enumerable.Repeat("nobody@example.com ", 3000)));
        await ada.PressAsync("Preview");
        await ada.SeesAsync("No account has this address");
        await inspection.CheckAsync(ada, "admin-bulk");
        await ada.PressAsync("Apply to 2 people");
        await ada.SeesAsync("Done for 2 people");

        await ada.FollowAsync("hal@example.com");
        await ada.PressAsync("Change roles");
        await ada.Field("Help desk").CheckAsync();
        await ada.PressAsync("Save roles");
        await ada.SeesAsync("Help desk, Billing");
        await ada.FollowAsync("Audit");
        await ada.PressAsync("Report on a role or domain");
        await ada.Field("Address domain").FillAsync("example.org");
        await inspection.CheckAsync(ada, "admin-report");
        var report = await ada.RunAndWaitForDownloadAsync(() => ada.PressAsync("Download report"));
        Assert.Single(await File.ReadAllLinesAsync(await report.PathAsync(), TestContext.Current.CancellationToken));

        await hal.OpenAsync("/");
        await hal.FollowAsync("Help desk");
        await hal.Locator("nav").GetByText("Users").ClickAsync();
        await hal.FollowAsync(Ada);
        await hal.SeesAsync("Roles changed");
        await inspection.CheckAsync(hal, "help-desk");
        await Expect(hal.Locator("main button")).ToHaveCountAsync(0);
        await hal.OpenAsync("/admin/policy");
        await hal.IsAtAsync("Admins only");
        inspection.AssertNoProblems();
    }

    [Fact]
    public async Task Head_works_wherever_get_does_and_a_failing_export_of_metrics_is_logged()
    {
        Server.Variables["OTEL_METRIC_EXPORT_INTERVAL"] = "200";
        await StartAsync($"--TwoFactor:Metrics:Endpoint=http://127.0.0.1:{Loopback.FreePort()}/otlp");
        using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });

        // On one connection, where a body after HEAD would garble the next answer.
        foreach (var path in new[] { "/health/live", "/health/ready", "/sign-in", "/", "/nothing", "/theme.css", "/favicon.svg" })
        {
            using var request = new HttpRequestMessage(HttpMethod.Head, Server.Url + path);
            using var head = await client.SendAsync(request, TestContext.Current.CancellationToken);
            using var get = await client.GetAsync(Server.Url + path, TestContext.Current.CancellationToken);
            Assert.Equal((get.StatusCode, get.Content.Headers.ContentType), (head.StatusCode, head.Content.Headers.ContentType));
        }

        await Server.PrintedAsync(new Regex("Metrics could not be sent"));
    }

    private async Task<JsonNode> RunAsync(params string[] arguments)
    {
        var (exitCode, output) = await Server.RunAsync(["users", .. arguments, "--json"]);
        Assert.True(exitCode == 0, output);
        return JsonNode.Parse(output)!;
    }
}
