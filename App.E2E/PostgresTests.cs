using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Npgsql;

namespace TwoFactorBlazor.E2E;

/// <summary>PostgreSQL as it is hosted, with standbys and poolers, and with connections that all users share.</summary>
public sealed class PostgresTests(Stage stage) : BrowserTest(stage)
{
    private readonly Stage _stage = stage;
    private readonly string _key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task On_a_standby_we_are_not_ready_and_we_come_back_when_the_address_does()
    {
        await using var primary = new Postgres();
        var database = await primary.NewDatabaseAsync();
        using var address = new Relay(primary.Port);
        var settings = SettingsFor($"{database};Port={address.Port}");

        // The outage is logged as an error, which is right here.
        await using var node = new Server(_stage);
        await node.StartAsync([.. settings, .. MailSettings]);
        await using var standby = await primary.StartStandbyAsync();
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(node.Url) };

        address.TargetPort = standby.Port;
        address.DropConnections();
        Assert.All(await AskManyAsync(client), status => Assert.Equal(HttpStatusCode.ServiceUnavailable, status));
        Assert.Contains("It is read-only", (await node.RunAsync(["doctor", .. settings])).Output, StringComparison.Ordinal);
        Assert.Equal(0, (await node.RunAsync(["users", "list", .. settings])).ExitCode);

        address.TargetPort = primary.Port;
        Assert.All(await AskManyAsync(client), status => Assert.Equal(HttpStatusCode.OK, status));
        await NewUserAsync(new() { BaseURL = node.Url });

        // Of several hosts, the primary is taken wherever it stands.
        var both = SettingsFor($"{database};Host=127.0.0.1:{standby.Port},127.0.0.1:{primary.Port}");
        Assert.Equal(0, (await node.RunAsync(["users", "disable", Max, .. both])).ExitCode);
    }

    [Fact]
    public async Task Behind_PgBouncer_nodes_start_together_no_lock_is_left_and_a_wait_is_explained()
    {
        await using var postgres = new Postgres();
        await using var pooler = new PgBouncer();
        await using var second = new Server(_stage);
        var database = await postgres.NewDatabaseAsync();
        await pooler.StartAsync(postgres);
        var settings = SettingsFor($"{database};Port={pooler.Port}");
        await using var holder = new NpgsqlConnection($"{database};Pooling=false");
        await holder.OpenAsync(Cancel);
        await using var takeLock = new NpgsqlCommand("SELECT pg_advisory_lock(2147002)", holder);
        await takeLock.ExecuteNonQueryAsync(Cancel);

        Task[] starts = [StartAsync(settings), second.StartAsync([.. settings, .. MailSettings])];
        var waiting = new Regex($@"Waiting for another twofactor process .* pg_terminate_backend\({holder.ProcessID}\)");
        await Task.WhenAll(Server.PrintedAsync(waiting), second.PrintedAsync(waiting));
        await holder.CloseAsync();
        await Task.WhenAll(starts);

        await second.StopAsync();
        await (await NewUserAsync()).EnrolAsync();
        Assert.StartsWith("The chain is whole", (await Server.RunAsync(["audit", "verify", .. settings])).Output, StringComparison.Ordinal);
        Assert.Equal(0, await Postgres.CountAsync(database, "pg_locks WHERE locktype = 'advisory' AND objid = 2147002"));
        await Server.StopAsync();
    }

    [Fact]
    public async Task One_user_who_abuses_every_download_and_page_keeps_nobody_from_signing_in()
    {
        const int Rounds = 100;
        await using var postgres = new Postgres();
        var database = await postgres.NewDatabaseAsync();
        string[] wiki = ["Name=Wiki", "Url=http://wiki.localhost", "Upstream=http://127.0.0.1:1", "Roles=Admins"];
        await StartAsync([.. SettingsFor($"{database};Maximum Pool Size=10"), .. wiki.Select(setting => $"--TwoFactor:Apps:0:{setting}")]);
        var bea = await NewBrowserAsync();
        await SignUpAsync(bea, "bea@example.com");
        var max = await NewUserAsync();
        var cookies = string.Join("; ", (await max.Context.CookiesAsync()).Select(cookie => $"{cookie.Name}={cookie.Value}"));

        // A history that is larger than any buffer between us and a reader.
        await Postgres.ExecuteAsync(database, $"""
            INSERT INTO "AuditEvents" ("Sequence", "At", "Kind", "Outcome", "SubjectId", "IpAddress", "Browser", "Detail", "Hash")
            SELECT n, 0, 'Old', 'Succeeded', "Id", '', '', repeat('x', 2000), '' FROM "Users", generate_series(1000, 5000) n WHERE "Email" = '{Max}'
            """);
        string[] paths =
        [
            "/admin/audit/events.csv", "/admin/audit/users.csv", $"/gate/open?app=wiki.localhost&binding={new string('a', 64)}",
            "/", "/security", "/security/authenticator", "/security/backup-codes", "/admin", "/admin/users", "/sign-in",
        ];
        var downloads = await Task.WhenAll(Enumerable.Range(0, Rounds).Select(_ => AskAndStopReadingAsync("/security/my-data.json", cookies)));
        var flood = Task.WhenAll(paths.Select(path => RepeatAsync(path, cookies, Rounds)));

        await bea.GivePasswordAsync("bea@example.com");
        await bea.IsAtAsync("Welcome");

        await flood;
        Assert.Equal(30, downloads.Count(download => download.Status == "200"));
        Assert.Equal(30, await Postgres.CountAsync(database, """ "AuditEvents" WHERE "Kind" = 'OwnDataDownloaded' """));
        Assert.InRange(await Postgres.CountAsync(database, """ "AuditEvents" WHERE "Kind" = 'AppOpened' """), 20, 25);
        Array.ForEach(downloads, download => download.Connection.Dispose());
        await Server.StopAsync();
    }

    /// <summary>At once, so that the pool has many connections.</summary>
    private static Task<HttpStatusCode[]> AskManyAsync(HttpClient client) => Task.WhenAll(Enumerable.Range(0, 8).Select(async _ =>
    {
        using var response = await client.GetAsync("/health/ready", Cancel);
        return response.StatusCode;
    }));

    private string[] SettingsFor(string database) =>
        [$"--TwoFactor:EncryptionKey={_key}", "--TwoFactor:Database:Provider=Postgres", $"--TwoFactor:Database:ConnectionString={database}"];

    private async Task RepeatAsync(string path, string cookies, int times)
    {
        for (var n = 0; n < times; n++)
        {
            var (connection, status) = await AskAndStopReadingAsync(path, cookies);
            connection.Dispose();
            Assert.Matches("200|302", status);
        }
    }

    private async Task<(TcpClient Connection, string Status)> AskAndStopReadingAsync(string path, string cookies)
    {
        var connection = new TcpClient { ReceiveBufferSize = 4096 };
        await connection.ConnectAsync(IPAddress.Loopback, Server.Port, Cancel);
        var request = Encoding.ASCII.GetBytes($"GET {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: {cookies}\r\n\r\n");
        await connection.GetStream().WriteAsync(request, Cancel);
        var start = new byte["HTTP/1.1 200".Length];
        await connection.GetStream().ReadExactlyAsync(start, Cancel).AsTask().WaitAsync(TimeSpan.FromMinutes(1), Cancel);
        return (connection, Encoding.ASCII.GetString(start)[^3..]);
    }
}
