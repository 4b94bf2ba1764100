using System.Net.WebSockets;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.AspNetCore;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Testing;

namespace TwoFactorBlazor.Tests.Adapter;

public sealed class ConnectionTests : AdapterTest
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(20);

    public ConnectionTests()
    {
        App.Services = services => services.AddSignalR();
        App.Routes = app =>
        {
            app.UseWebSockets();
            app.MapHub<Greeter>("/hub");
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

    private static Task<WebSocketException> AssertIsClosedAsync(ClientWebSocket socket) =>
        Assert.ThrowsAsync<WebSocketException>(() => socket.ReceiveAsync(new byte[1], Ended).WaitAsync(_patience, Ended));

    private async Task<ClientWebSocket> ConnectAsync(Visitor browser)
    {
        var socket = new ClientWebSocket { Options = { Cookies = browser.Cookies, Proxy = null } };
        await socket.ConnectAsync(new Uri($"ws://{App.Url.Authority}/echo"), Ended);
        return socket;
    }

    private sealed class Greeter : Hub
    {
        public override Task OnConnectedAsync() => Clients.Caller.SendAsync("hello");
    }
}
