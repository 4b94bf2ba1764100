using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Npgsql;

namespace TwoFactorBlazor.E2E;

public sealed class ClusterTests(Stage stage) : BrowserTest(stage)
{
    private const string Host = "login.example.com";

    private readonly Stage _stage = stage;
    private string _site = "";

    [Fact]
    public async Task Two_nodes_behind_nginx_act_as_one_and_outlive_the_loss_of_a_node_or_the_database()
    {
        await using var postgres = new Postgres();
        await using var second = new Server(_stage);
        await using var nginx = new ReverseProxy();
        var database = await postgres.NewDatabaseAsync();
        _site = $"https://{Host}:{nginx.Port}";

        // The example, and a cookie by which this test picks the node.
        var example = ReverseProxy.Example("login.nginx.conf").Replace(
            "127.0.0.1:5000;",
            $"127.0.0.1:{Server.Port}; server 127.0.0.1:{second.Port};",
            StringComparison.Ordinal);
        await nginx.StartNginxAsync(
            $"map $cookie_node $node {{ 0 127.0.0.1:{Server.Port}; 1 127.0.0.1:{second.Port}; default twofactor; }}\n{example.Replace("http://twofactor", "http://$node", StringComparison.Ordinal)}",
            Host);
        string[] settings =
        [
            $"--TwoFactor:PublicUrl={_site}", "--TwoFactor:TrustedProxies=127.0.0.1", $"--TwoFactor:EncryptionKey={Convert.ToBase64String(RandomNumberGenerator.GetBytes(32))}",
            "--TwoFactor:Database:Provider=Postgres", $"--TwoFactor:Database:ConnectionString={database}", "--Logging:LogLevel:Microsoft.EntityFrameworkCore.Migrations=Information",
        ];
        await Task.WhenAll(StartAsync(settings), second.StartAsync([.. settings, .. MailSettings]));
        Assert.Single(Regex.Matches(Server.Output + second.Output, "Applying migration '\\d+_Initial'"));

        // Both nodes look for reminders half a minute after their start.
        await Postgres.ExecuteAsync(database, """
            INSERT INTO "Users" ("Id", "Email", "Label", "Name", "NameKey", "IsAdmin", "CreatedAt", "PasswordChangedAt") VALUES (gen_random_uuid(), 'bo@example.com', 'bo@example.com', 'Bo', 'bo', false, 0, 0);
            INSERT INTO "PasswordLogins" ("UserId", "Email", "Hash", "Version") SELECT "Id", "Email", 'none', 0 FROM "Users" WHERE "Name" = 'Bo';
            UPDATE "Roles" SET "RequiredFrom" = (extract(epoch FROM now()) + 5 * 86400) * 1000
            """);
        IPage[] pages = [await BrowserAtAsync(0), await BrowserAtAsync(1)];

        await pages[0].CreateAccountAsync("/sign-up", Max);
        var link = Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Confirm"));
        await Task.WhenAll(pages.Select(page => page.OpenAsync(link)));
        await pages[1].Field("Password").FillAsync(Steps.Password);
        await Task.WhenAll(pages.Select(page => page.PressAsync("Confirm address")));
        var loser = await LoserAsync(pages, "your account is ready", "already been used");
        await loser.OpenAsync("/sign-in");
        await loser.GivePasswordAsync(Max);
        var (phone, backupCodes) = await loser.EnrolAsync();
        await loser.SignOutAsync();

        var code = await phone.NextCodeAsync();
        await Task.WhenAll(pages.Select(async page =>
        {
            await page.GivePasswordAsync(Max);
            await page.IsAtAsync("Enter your code");
        }));
        await Task.WhenAll(pages.Select(page => page.GiveCodeAsync(code)));
        loser = await LoserAsync(pages, "Welcome", "already used");

        // A ticket from one node is taken by the other, and then by neither.
        await loser.EvaluateAsync("twofactor.startSession = (ticket) => { window.ticket = ticket; return false; }, null");
        await loser.GiveCodeAsync(backupCodes[0]);
        await loser.WaitForFunctionAsync("() => window.ticket");
        Assert.True(await StartsSessionAsync(loser, 1 - Array.IndexOf(pages, loser)));
        Assert.False(await StartsSessionAsync(loser, Array.IndexOf(pages, loser)));

        var thief = await BrowserAtAsync(0);
        await thief.OpenAsync("/sign-in");
        await thief.GivePasswordAsync(Max);
        await thief.IsAtAsync("Enter your code");
        for (var guess = 0; guess < 5; guess++)
        {
            await PickNodeAsync(thief, $"{guess % 2}");
            await thief.OpenAsync("/sign-in/code");
            await thief.GiveCodeAsync(await phone.WrongCodeAsync());
            await thief.SeesAsync("Wrong code");
        }

        await thief.SeesAsync("Try again in");
        await Mailbox.TakeAsync("bo@example.com", "Set up two-factor sign-in");

        await Task.WhenAll(pages.Select(page => PickNodeAsync(page, "any")));
        await Server.KillAsync();
        await Task.WhenAll(pages.Select(async page => await (await page.Context.NewPageAsync()).StaysSignedInAsync()));

        var tab = pages[0].Context.Pages[^1];
        await postgres.StopAsync();
        await tab.PressAsync("Add authenticator app");
        await tab.SeesAsync("can't reach or write to our database");
        Assert.Equal(503, await tab.EvaluateAsync<int>("fetch('/health/ready').then(response => response.status)"));
        await postgres.StartAsync();
        await tab.PressAsync("Add authenticator app");
        await tab.IsAtAsync("Scan the QR code");

        Assert.StartsWith(
            "The chain is whole",
            (await second.RunAsync(["audit", "verify", .. settings[..^1]])).Output,
            StringComparison.Ordinal);
        await using var connection = NpgsqlDataSource.Create(database);
        Assert.Equal(
            1L,
            await connection
                .CreateCommand("""SELECT count(*) FROM "Outbox" WHERE "Recipient" = 'bo@example.com' """)
                .ExecuteScalarAsync(TestContext.Current.CancellationToken));
    }

    /// <summary>Asserts that exactly one of two pages won, and returns the other.</summary>
    private static async Task<IPage> LoserAsync(IPage[] pages, string won, string lost)
    {
        await Task.WhenAll(
            pages.Select(page => Expect(page.GetByText(won).Or(page.GetByText(lost)).First).ToBeVisibleAsync()));
        var lostAt = await Task.WhenAll(pages.Select(page => page.GetByText(lost).First.IsVisibleAsync()));
        return Assert.Single(pages, page => lostAt[Array.IndexOf(pages, page)]);
    }

    private async Task<bool> StartsSessionAsync(IPage page, int node)
    {
        await PickNodeAsync(page, $"{node}");
        var before = await SessionAsync();
        await page.EvaluateAsync("""
            async () => {
              const body = new URLSearchParams(new FormData(document.getElementById('start-session')));
              body.set('ticket', window.ticket);
              await fetch('/session/start', { method: 'POST', body });
            }
            """);
        return await SessionAsync() != before;

        async Task<string?> SessionAsync() =>
            (await page.Context.CookiesAsync()).SingleOrDefault(cookie => cookie.Name == "__Host-twofactor-session")?.Value;
    }

    private Task PickNodeAsync(IPage page, string node) =>
        page.Context.AddCookiesAsync([new() { Name = "node", Value = node, Url = _site }]);

    private async Task<IPage> BrowserAtAsync(int node)
    {
        var page = await NewBrowserAsync(new() { BaseURL = _site, IgnoreHTTPSErrors = true });
        await PickNodeAsync(page, $"{node}");
        return page;
    }
}
