using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>A shop with a subdomain for each tenant.</summary>
public sealed class OriginTests : SecondStepTest
{
    private protected override (string, string?)[] Settings =>
        [.. base.Settings, ("Clients:0:Origins", "https://*.Shop.example, https://bücher.example:8443/")];

    [Theory]
    [InlineData("https://acme.shop.example")]
    [InlineData("https://xn--bcher-kva.example:8443")]
    public async Task Every_way_back_leads_to_where_the_trip_set_out(string origin)
    {
        var max = await ProtectedAsync();
        var (passed, cancelled) = (await max.SignInAsync(NewBrowser(), new { origin }), await max.SignInAsync(NewBrowser(), new { origin }));

        Assert.Equal("authenticator", (await passed.PassAsync(max.Person.NextCode())).Proof);
        Assert.Equal(["cancelled", $"{origin}/_twofactor/leave"], [await cancelled.CancelAsync(), await cancelled.CancelAsync()]);
    }

    [Theory]
    [InlineData("https://shop.example")]
    [InlineData("https://a.b.shop.example")]
    [InlineData("https://evilshop.example")]
    [InlineData("http://acme.shop.example")]
    [InlineData("https://acme.shop.example:8443")]
    [InlineData("https://acme.shop.example.evil.example")]
    [InlineData("https://evil.example/.shop.example")]
    [InlineData("https://evil.example\\.shop.example")]
    [InlineData("https://evil.example#.shop.example")]
    [InlineData("https://x@acme.shop.example")]
    [InlineData("https://*.shop.example")]
    [InlineData("https://forum.example.org")]
    public async Task Any_other_is_refused_before_anything_changes(string origin)
    {
        var trip = await Shop.SendAsync(NewBrowser(), Shop.Claims(new { sub = "42", origin }));

        Assert.Equal("BadHandOff", trip.Outcome);
        Assert.Empty(await Site.AllAsync<User>());
        Assert.Contains("among the client's Origins", (await Site.AllAsync<ClientRecord>()).Single(r => r.ClientId == "shop").LastFault, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pages_url_cannot_name_another()
    {
        var key = VisitKey.Parse($"{VisitKey.Of(Site.Settings.Clients[0], "de") with { Origin = "https://evil.example" }}")!;

        Assert.Equal(Shop.Url, key.ClientIn(Site.Settings)!.Url);
    }

    [Fact]
    public async Task A_hand_off_of_an_older_adapter_is_refused_with_that_cause()
    {
        var trip = await Shop.SendAsync(NewBrowser(), Shop.Envelope(new { sub = "42", purpose = "recheck", resume = "opaque" }));

        Assert.Equal("BadHandOff", trip.Outcome);
        Assert.Contains("older than this server", (await Site.AllAsync<ClientRecord>()).Single(r => r.ClientId == "shop").LastFault, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("shop.example")]
    [InlineData("https://shop.example/path")]
    [InlineData("https://a*.shop.example")]
    [InlineData("https://*.*.example")]
    public void A_setting_that_is_no_origin_stops_the_start(string origin)
    {
        var settings = base.Settings.Append(("Clients:0:Origins", origin)).Append(("PublicUrl", ClientApp.Us));

        var refusal = Assert.Throws<StartupException>(() => Site.Read(settings.ToDictionary(setting => setting.Item1, setting => setting.Item2)));

        Assert.Contains("Clients:0:Origins", refusal.Message, StringComparison.Ordinal);
    }
}
