using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.E2E;

public sealed class FaultTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task A_kill_in_the_middle_of_an_enrolment_a_backup_code_or_a_reset_loses_nothing_and_lets_nobody_in()
    {
        await StartAsync();
        var ada = await FirstAdminAsync();
        var max = await NewUserAsync();
        await ada.GotoAsync("about:blank");

        await max.PressAsync("Set up authenticator app");
        var phone = await Phone.ScanAsync(max);
        await KillDuringAsync(max, "BackupCodesCreated", async () =>
            await max.GiveCodeAsync(await phone.NextCodeAsync()));
        Assert.Equal(phone.Secret, (await Phone.ScanAsync(max)).Secret);
        await max.GiveCodeAsync(await phone.NextCodeAsync());
        var codes = await max.SaveBackupCodesAsync();

        await max.SignOutAsync();
        await max.GivePasswordAsync(Max);
        await max.IsAtAsync("Enter your code");
        await KillDuringAsync(max, "BackupCodeUsed", () => max.GiveCodeAsync(codes[0]));
        await max.IsAtAsync("Enter your code");
        await max.GiveCodeAsync(codes[0]);
        await max.SeesAsync("9 backup codes left");

        await ada.OpenAsync("/admin/users");
        await ada.FollowAsync(Max);
        await ada.PressAsync("Start reset");
        await ada.Field("Reason").FillAsync("Lost phone");
        await ada.PressAsync("Start and email the user");
        await max.OpenAsync(Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Reset your two-factor")));
        await ada.CloseAsync();
        await KillDuringAsync(max, "ResetDone", ConfirmResetAsync);
        await (await max.Context.NewPageAsync()).StaysSignedInAsync();
        await ConfirmResetAsync();
        await max.SeesAsync("are removed");
        Assert.Equal(0, (await Server.RunAsync("audit", "verify")).ExitCode);

        async Task ConfirmResetAsync()
        {
            await max.Field("Password").FillAsync(Steps.Password);
            await max.PressAsync("Reset and set up again");
        }
    }

    [Fact]
    public async Task In_a_flood_of_connections_and_wrong_passwords_memory_stays_bounded_and_a_familiar_browser_signs_in()
    {
        using var collector = new EchoApp();
        Server.Variables["OTEL_METRIC_EXPORT_INTERVAL"] = "1000";
        await StartAsync(
            "--TwoFactor:MaxVisitorCircuits=100",
            $"--TwoFactor:Metrics:Endpoint=http://127.0.0.1:{collector.Port}");
        var owner = await NewUserAsync();
        await owner.SignOutAsync();
        IPage[] thieves = [await NewBrowserAsync(), await NewBrowserAsync(), await NewBrowserAsync()];
        List<byte[]> opening = [];
        thieves[0].WebSocket += (_, socket) => socket.FrameSent += (_, frame) => opening.Add(frame.Binary ?? []);
        foreach (var thief in thieves)
        {
            await thief.OpenAsync("/sign-in");
            await thief.Field("Password").FillAsync("not the password");
        }

        // What a real tab sent after its handshake, up to asking for its components.
        var startCircuit = opening[1..(opening.FindIndex(frame =>
            frame.AsSpan().IndexOf("UpdateRootComponents"u8) >= 0) + 1)];
        Server.Process.Refresh();
        var before = Server.Process.WorkingSet64;

        // First until the owner's account is held, then at other addresses for as long as the owner takes.
        await Task.WhenAll(thieves.Select(thief => thief.EvaluateAsync("""
            (owner) => {
              const form = document.getElementById('sign-in');
              let guesses = 0;
              const guessing = setInterval(() => {
                if (++guesses > 2000) clearInterval(guessing);
                window.held ||= form.innerText.includes('Try again in');
                form.elements.email.value = window.held ? `user${guesses}@example.com` : owner;
                form.elements.email.dispatchEvent(new Event('input', { bubbles: true }));
                form.requestSubmit();
              }, 25);
            }
            """, Max)));
        await thieves[0].WaitForFunctionAsync("() => window.held");
        var sockets = await Task.WhenAll(Enumerable.Range(0, 1000).Select(_ => ConnectAsync()));
        var rendered = await Task.WhenAll(sockets.Select(socket => RendersAsync(socket, startCircuit)));
        await owner.GivePasswordAsync(Max);
        await owner.IsAtAsync("Welcome");

        Server.Process.Refresh();
        Assert.InRange(Server.Process.WorkingSet64 - before, long.MinValue, 200_000_000);
        Assert.InRange(rendered.Count(did => did), 1, 100 / 4);
        Array.ForEach(sockets, socket => socket.Dispose());
        Assert.Contains(collector.Requests, request =>
            request.StartsWith("POST /v1/metrics", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_slow_mail_server_holds_nobody_up_and_oversized_input_ends_only_its_own_tab()
    {
        using var silent = new TcpListener(IPAddress.Loopback, Loopback.FreePort());
        silent.Start();
        await StartAsync($"--TwoFactor:Smtp:Port={((IPEndPoint)silent.LocalEndpoint).Port}");
        var ada = await FirstAdminAsync();
        using var waiting = await silent.AcceptSocketAsync(TestContext.Current.CancellationToken);
        await ada.SignOutAsync();

        await ada.GivePasswordAsync(Ada, new string('x', 1999));
        await ada.SeesAsync("Wrong email or password");
        using var socket = await ConnectAsync();
        Assert.False(await RendersAsync(socket, [[0xFF, 0xFF, 0x7F, .. new byte[100_000]]]));

        await ada.GivePasswordAsync(Ada);
        await ada.IsAtAsync("Enter your code");
        await Server.KillAsync();
        await Server.ExecuteAsync("UPDATE Outbox SET NextAttemptAt = 0");
        await StartAsync();
        await Mailbox.TakeAsync(Ada, "Two-factor sign-in is on");
    }

    /// <summary>Sends the frames. True once the server renders a page, and false once it hangs up.</summary>
    private static async Task<bool> RendersAsync(ClientWebSocket socket, List<byte[]> frames)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        var block = new byte[4096];
        try
        {
            foreach (var frame in frames)
            {
                await socket.SendAsync(frame, WebSocketMessageType.Binary, endOfMessage: true, patience.Token);
            }

            while (await socket.ReceiveAsync(block, patience.Token) is { MessageType: not WebSocketMessageType.Close } received)
            {
                if (block.AsSpan(0, received.Count).IndexOf("JS.RenderBatch"u8) >= 0)
                {
                    return true;
                }
            }

            return false;
        }
        catch (WebSocketException)
        {
            return false;
        }
    }

    private async Task<ClientWebSocket> ConnectAsync()
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        await socket.ConnectAsync(new Uri($"ws://127.0.0.1:{Server.Port}/_blazor"), CancellationToken.None);
        await socket.SendAsync(
            "{\"protocol\":\"blazorpack\",\"version\":1}\u001e"u8.ToArray(),
            WebSocketMessageType.Text,
            endOfMessage: true,
            CancellationToken.None);
        return socket;
    }

    /// <summary>
    /// Makes the server hang at the audit event that ends a transaction, kills it there, and starts it again.
    /// </summary>
    private async Task KillDuringAsync(IPage page, string kind, Func<Task> action)
    {
        await Server.ExecuteAsync($"""
            CREATE TRIGGER Hang AFTER INSERT ON AuditEvents WHEN NEW.Kind = '{kind}'
            BEGIN SELECT (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000000000) SELECT count(*) FROM n); END
            """);
        await action();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        await Assert.ThrowsAsync<SqliteException>(async () =>
        {
            using var turns = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
            while (await turns.WaitForNextTickAsync(patience.Token))
            {
                await Server.ExecuteAsync("BEGIN IMMEDIATE; ROLLBACK", seconds: 2);
            }
        });

        await Server.KillAsync();
        var url = page.Url;
        await page.GotoAsync("about:blank");
        await Server.ExecuteAsync("DROP TRIGGER Hang");
        await StartAgainAsync();
        await page.OpenAsync(url);
    }
}
