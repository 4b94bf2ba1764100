using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.AspNetCore;
using TwoFactorBlazor.AspNetCore.Connections;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Testing;

namespace TwoFactorBlazor.Tests.Adapter;

public sealed class ConnectionTests : AdapterTest
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(20);

    public ConnectionTests()
    {
        App.Services = services => services.AddSingleton<CircuitWatch>().AddSignalR();
        App.Routes = app =>
        {
            app.UseWebSockets();
            app.MapHub<Greeter>("/hub");
            app.MapGet("/events", async http =>
            {
                await http.Response.WriteAsync("data: hello\n\n");
                await Task.Delay(Timeout.Infinite, http.RequestAborted);
            });
            app.MapGet("/echo", async http =>
            {
                var socket = await http.WebSockets.AcceptWebSocketAsync();
                var buffer = new byte[1];
                await socket.ReceiveAsync(buffer, CancellationToken.None);
                await socket.SendAsync(buffer, WebSocketMessageType.Binary, endOfMessage: true, CancellationToken.None);
            });
        };
    }

    [Fact]
    public async Task With_no_request_a_WebSocket_is_closed_at_the_refresh_that_ends_its_session_and_no_other_is()
    {
        using var maxs = await ConnectAsync(await SignedInAsync());
        var eve = new Visitor(App);
        await eve.GivePasswordAsync("eve");
        using var eves = await ConnectAsync(eve);

        App.Get<StandInRoster>()["max"] = default(RosterEntry) with { Status = AccountStatus.Disabled };
        App.Clock.Advance(TimeSpan.FromSeconds(5));

        await AssertIsClosedAsync(maxs);
        await eves.SendAsync(new byte[] { 7 }, WebSocketMessageType.Binary, endOfMessage: true, Ended);
        Assert.Equal(1, (await eves.ReceiveAsync(new byte[1], Ended)).Count);
    }

    [Fact]
    public async Task A_WebSocket_is_closed_once_the_app_says_that_its_user_needs_a_factor()
    {
        using var socket = await ConnectAsync(await WithPasswordAsync("eve"));

        App.Users = id => new TwoFactorUser(id) { RequiredFrom = DateTimeOffset.UnixEpoch };
        App.Clock.Advance(TimeSpan.FromSeconds(301));

        await AssertIsClosedAsync(socket);
    }

    [Fact]
    public async Task A_hub_connection_that_polls_is_closed_too_even_without_the_cookie()
    {
        var max = await SignedInAsync();
        var hub = $"/hub?id={JsonNode.Parse((await max.PostAsync("/hub/negotiate?negotiateVersion=1")).Body)!["connectionToken"]}";
        await max.FetchAsync(hub);
        using var client = max.AsClient();
        await client.PostAsync(hub, new StringContent("""{"protocol":"json","version":1}""" + '\u001e'), Ended);
        var received = "";
        while (!received.Contains("hello", StringComparison.Ordinal))
        {
            received += await client.GetStringAsync(hub, Ended);
        }

        await App.StandIn.EndSignInsAsync("max");

        // A close message, or the end of the connection. A poll that has merely run out is an empty 200.
        var polled = await new Visitor(App).FetchAsync(hub).WaitAsync(_patience, Ended);
        Assert.Matches("""\A(204|404) |"type":7""", $"{polled.Status} {polled.Body}");
    }

    [Fact]
    public async Task An_event_stream_is_closed_whatever_else_its_request_accepts()
    {
        using var client = (await SignedInAsync()).AsClient();
        client.DefaultRequestHeaders.Add("Accept", "application/json, text/event-stream");
        using var events = await client.GetAsync("/events", HttpCompletionOption.ResponseHeadersRead, Ended);

        await App.StandIn.EndSignInsAsync("max");

        await Assert.ThrowsAsync<HttpRequestException>(() => events.Content.ReadAsStringAsync(Ended).WaitAsync(_patience, Ended));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("eve")]
    public async Task A_circuit_ends_with_the_session_that_opened_it_whoever_has_connected_to_it_since(string? user)
    {
        using var first = await JoinCircuitAsync(await SignedInAsync());
        var other = new Visitor(App);
        await (user is null ? Task.CompletedTask : other.GivePasswordAsync(user));
        using var second = await JoinCircuitAsync(other);

        await App.StandIn.EndSignInsAsync("max");

        await ReceiveUntilAsync(second, "\"type\":7");
    }

    private static async Task ReceiveUntilAsync(ClientWebSocket socket, string wanted)
    {
        using var patience = new CancellationTokenSource(_patience);
        var buffer = new byte[1000];
        var received = "";
        while (!received.Contains(wanted, StringComparison.Ordinal))
        {
            received += Encoding.UTF8.GetString(buffer, 0, (await socket.ReceiveAsync(buffer, patience.Token)).Count);
        }
    }

    private static Task<WebSocketException> AssertIsClosedAsync(ClientWebSocket socket) =>
        Assert.ThrowsAsync<WebSocketException>(() => socket.ReceiveAsync(new byte[1], Ended).WaitAsync(_patience, Ended));

    private async Task<ClientWebSocket> JoinCircuitAsync(Visitor browser)
    {
        var socket = await ConnectAsync(browser, "/hub");
        string[] messages = ["""{"protocol":"json","version":1}""", """{"type":1,"invocationId":"1","target":"JoinCircuit","arguments":[]}"""];
        foreach (var message in messages)
        {
            await socket.SendAsync(Encoding.UTF8.GetBytes(message + '\u001e'), WebSocketMessageType.Text, endOfMessage: true, Ended);
        }

        await ReceiveUntilAsync(socket, "\"result\"");
        return socket;
    }

    private async Task<ClientWebSocket> ConnectAsync(Visitor browser, string path = "/echo")
    {
        var socket = new ClientWebSocket { Options = { Cookies = browser.Cookies, Proxy = null } };
        await socket.ConnectAsync(new Uri($"ws://{App.Url.Authority}{path}"), Ended);
        return socket;
    }

    private sealed class Greeter(CircuitWatch circuit) : Hub
    {
        /// <summary>As Blazor's hub does, when a circuit starts and each time that it takes a new connection.</summary>
        public Task JoinCircuit() => circuit.OnConnectionUpAsync(null!, Context.ConnectionAborted);

        public override Task OnConnectedAsync() => Clients.Caller.SendAsync("hello");
    }
}
