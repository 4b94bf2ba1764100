using System.Security.Claims;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.Hosting.Server;
using TwoFactorBlazor.Tests.Features.SecondStep;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Hosting.Server;

public sealed class VisitorCapTests : SecondStepTest
{
    private const string Office = "203.0.113.7";
    private const int StrangersPerAddress = 2;

    private protected override (string, string?)[] Settings => [.. base.Settings, ("MaxVisitorCircuits", "8")];

    [Fact]
    public async Task Strangers_from_ever_new_addresses_share_one_cap()
    {
        Assert.Equal(8, await AdmittedAsync(Enumerable.Range(0, 9).Select(_ => NewBrowser().Caller)));
    }

    [Fact]
    public async Task An_office_at_its_code_pages_does_not_count_as_strangers()
    {
        List<Caller> office = [];
        for (var number = 0; number < 12; number++)
        {
            office.Add(await AtCodePageAsync(await ProtectedAsync($"{number}")));
        }

        Assert.Equal(12, await AdmittedAsync(office));
    }

    [Fact]
    public async Task A_visit_that_has_run_out_or_whose_cookie_is_guessed_at_counts_as_a_stranger()
    {
        var visitor = await AtCodePageAsync(await ProtectedAsync());
        var guesser = visitor with { Bindings = [VisitKey.IdOf(visitor.Bindings[0]) + "other"] };

        Assert.Equal(StrangersPerAddress, await AdmittedAsync(Enumerable.Repeat(guesser, 5)));
        Pass(minutes: 16);
        Assert.Equal(StrangersPerAddress, await AdmittedAsync(Enumerable.Repeat(visitor, 5)));
    }

    [Fact]
    public async Task The_visits_of_one_account_share_a_cap_and_beyond_it_count_as_strangers()
    {
        var max = await ProtectedAsync();
        List<Caller> tabs = [];
        for (var browsers = 0; browsers < 3; browsers++)
        {
            tabs.AddRange(Enumerable.Repeat(await AtCodePageAsync(max), VisitorCap.TabsInVisitsPerAccount));
        }

        Assert.Equal(VisitorCap.TabsInVisitsPerAccount + StrangersPerAddress, await AdmittedAsync(tabs));
    }

    [Fact]
    public async Task An_account_gains_no_tabs_from_ever_new_browsers()
    {
        var max = await NewPersonAsync();
        List<Caller> tabs = [];
        for (var browsers = 0; browsers < 5; browsers++)
        {
            var browser = await NewBrowser().SignInAsync(max);
            tabs.AddRange(Enumerable.Repeat(browser.Caller, VisitorCap.TabsPerKnownBrowser));
        }

        Assert.Equal(VisitorCap.TabsPerAccount, await AdmittedAsync(tabs));
    }

    private async Task<Caller> AtCodePageAsync(Customer customer)
    {
        var browser = NewBrowser(Office);
        Assert.Equal(CodePage, await OutcomeAsync(customer, browser: browser));
        return browser.Bound;
    }

    private async Task<int> AdmittedAsync(IEnumerable<Caller> callers)
    {
        var cap = ActivatorUtilities.CreateInstance<VisitorCap>(Site.Services);
        using var hub = new EmptyHub();
        var connections = callers.Select(caller => new Connection(caller)).ToList();
        foreach (var connection in connections)
        {
            await cap.OnConnectedAsync(new HubLifetimeContext(connection, Site.Services, hub), _ => Task.CompletedTask);
        }

        return connections.Count(connection => !connection.IsAborted);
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
