using System.Security.Claims;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.Hosting;

namespace TwoFactorBlazor.Tests.Hosting;

public sealed class VisitorCapTests : SiteTest
{
    private protected override (string, string?)[] Settings => [("MaxVisitorCircuits", "8")];

    [Fact]
    public async Task Strangers_from_ever_new_addresses_share_one_cap()
    {
        var cap = ActivatorUtilities.CreateInstance<VisitorCap>(Site.Services);
        using var hub = new EmptyHub();
        var connections = Enumerable.Range(0, 9).Select(_ => new Connection(NewBrowser())).ToList();

        foreach (var connection in connections)
        {
            await cap.OnConnectedAsync(new HubLifetimeContext(connection, Site.Services, hub), _ => Task.CompletedTask);
        }

        Assert.Same(connections[^1], Assert.Single(connections, connection => connection.IsAborted));
    }

    private sealed class EmptyHub : Hub;

    private sealed class Connection(Caller caller) : HubCallerContext
    {
        public bool IsAborted { get; private set; }
        public override string ConnectionId => caller.BrowserHash;
        public override string? UserIdentifier => null;
        public override ClaimsPrincipal User => CallerClaims.ToPrincipal(caller, sentBrowserCookie: true);
        public override IDictionary<object, object?> Items { get; } = new Dictionary<object, object?>();
        public override IFeatureCollection Features { get; } = new FeatureCollection();
        public override CancellationToken ConnectionAborted => CancellationToken.None;

        public override void Abort() => IsAborted = true;
    }
}
