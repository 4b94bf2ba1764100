using System.Net.WebSockets;
using System.Text.Json.Nodes;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

public sealed class HoldTests : AdapterTest
{
    [Fact]
    public async Task A_held_session_is_a_stranger_whose_script_is_told_where_to_go()
    {
        var max = await App.StartAsync();

        var login = await max.PostAsync("/Account/Login?user=max");
        var fetched = await max.FetchAsync("/who");
        var posted = await max.SendAsync(HttpMethod.Post, "/who", "Sec-Fetch-Mode: navigate");
        var framed = await max.SendAsync(HttpMethod.Get, "/who", "Sec-Fetch-Mode: navigate", "Sec-Fetch-Dest: iframe");

        Assert.All([fetched, posted, framed], reply => Assert.Equal("nobody", reply.Body));
        Assert.All([login, fetched, posted, framed], reply => Assert.Equal("/.twofactor/continue", reply.Headers["TwoFactor-Location"]));
        Assert.Null((await max.FetchAsync("/.twofactor/continue")).Location);
        await max.ComeBackAsync(await max.OpenAsync("/.twofactor/continue"));
        Assert.Equal("max", await max.WhoAsync());
    }

    [Fact]
    public async Task A_page_load_leaves_with_a_hand_off_that_says_what_the_app_knows_and_nothing_of_the_password()
    {
        var deadline = App.Clock.GetUtcNow().AddDays(3);
        App.Users = id => new TwoFactorUser(id)
        {
            ConfirmedEmail = "max@example.com",
            Name = "Max Müller",
            Locale = "de",
            Roles = ["Billing"],
            RequiredFrom = deadline,
            PasswordVersion = "the hash",
        };
        var max = await App.StartAsync();

        var left = await max.SetOutAsync();

        var parts = left.Token.Split('.');
        Assert.Equal(PlainBrowser.Signature($"{parts[0]}.{parts[1]}", PlainBrowser.Key), parts[2]);
        string[] claims = ["iss", "aud", "sub", "purpose", "email", "name", "locale", "required_from", "auth_time"];
        Assert.Equal(
            ["shop", App.ServerUrl, "max", "sign_in", "max@example.com", "Max Müller", "de", $"{deadline.ToUnixTimeSeconds()}", left["iat"]],
            claims.Select(claim => left[claim]));
        Assert.Equal("""["Billing"]""", left.HandOff["roles"]!.ToJsonString());
        Assert.Equal(43, left["password_version"]!.Length);
        Assert.Equal("no-store", left.Headers["Cache-Control"]);
        Assert.DoesNotContain(parts[2], left.Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Only_a_load_that_no_form_can_have_begun_is_redirected_and_Blazor_is_told_to_load_in_full()
    {
        var max = await App.StartAsync();
        await max.PostAsync("/Account/Login?user=max");

        var typed = await max.OpenAsync("/who", from: "none");
        var afterForm = await max.OpenAsync("/who");
        var overPlainHttp = await max.SendAsync(HttpMethod.Get, "/who", "Upgrade-Insecure-Requests: 1");
        var enhanced = await max.SendAsync(HttpMethod.Get, "/who?a=1", "Sec-Fetch-Mode: no-cors", "Accept: text/html; blazor-enhanced-nav=on");

        Assert.Equal([(302, "max"), (200, "max"), (200, "max")], new[] { typed, afterForm, overPlainHttp }.Select(reply => (reply.Status, reply["sub"])));
        Assert.Equal((null, "/who?a=1"), (enhanced.Location, enhanced.Headers["blazor-enhanced-nav-redirect-location"]));
    }

    [Theory]
    [InlineData("/Account/Login?user=max")]
    [InlineData("/magic-link?user=max")]
    [InlineData("/renew?user=eve")]
    public async Task Every_new_sign_in_drops_the_mark(string signIn)
    {
        var max = await SignedInAsync();

        await max.PostAsync(signIn);

        Assert.Equal("nobody", await max.WhoAsync());
    }

    [Fact]
    public async Task A_renewal_keeps_the_mark_and_is_no_new_first_factor()
    {
        var signedInAt = App.Clock.GetUtcNow().ToUnixTimeSeconds();
        var max = await SignedInAsync();
        App.Clock.Advance(TimeSpan.FromMinutes(10));

        await max.PostAsync("/renew?user=max");

        Assert.Equal("max", await max.WhoAsync());
        Assert.Equal($"{signedInAt}", (await max.OpenAsync("/.twofactor/security"))["auth_time"]);
    }

    [Theory]
    [InlineData(null, "/magic-link", false)]
    [InlineData("POST /magic-link", "/magic-link", true)]
    [InlineData("POST /magic-link", "/Account/Login", false)]
    public async Task Only_a_listed_route_gives_an_auth_time(string? listed, string route, bool gives)
    {
        if (listed is not null)
        {
            App.Settings["TwoFactor:SignInRoutes:0"] = listed;
        }

        var max = await App.StartAsync();
        await max.PostAsync($"{route}?user=max");

        Assert.Equal(gives, (await max.OpenAsync("/who"))["auth_time"] is not null);
    }

    [Fact]
    public async Task A_WebSocket_does_not_outlive_its_mark()
    {
        var max = await SignedInAsync();
        var ended = TestContext.Current.CancellationToken;
        using var socket = new ClientWebSocket { Options = { Cookies = max.Cookies, Proxy = null } };
        await socket.ConnectAsync(new Uri($"ws://{App.Url.Authority}/socket"), ended);

        App.Clock.Advance(TimeSpan.FromDays(1));

        await Assert.ThrowsAsync<WebSocketException>(() => socket.ReceiveAsync(new byte[1], ended).WaitAsync(TimeSpan.FromMinutes(1), ended));
    }

    [Fact]
    public async Task An_impersonation_rests_on_the_staffs_mark_and_can_touch_no_factor()
    {
        var max = await SignedInAsync();
        var held = new Visitor(App);
        await held.SetOutAsync();

        await max.PostAsync("/impersonate?user=eve");

        Assert.Equal(500, (await held.PostAsync("/impersonate?user=eve")).Status);
        Assert.Equal("eve", await max.WhoAsync());
        Assert.Contains("AccessDenied", (await max.OpenAsync("/.twofactor/security")).Location, StringComparison.Ordinal);
        Assert.Contains("AccessDenied", (await max.OpenAsync("/payout")).Location, StringComparison.Ordinal);
        App.Clock.Advance(TimeSpan.FromHours(1));
        Assert.Equal("nobody", await max.WhoAsync());
        Assert.Equal("/who", (await max.OpenAsync("/who")).Location);
        Assert.Equal("nobody", (await max.OpenAsync("/who")).Body);
    }

    [Fact]
    public async Task A_session_whose_user_is_gone_is_signed_out()
    {
        App.Users = _ => null;
        var max = await App.StartAsync();

        Assert.Equal("/who", (await max.SetOutAsync()).Location);
        Assert.Equal("nobody", (await max.OpenAsync("/who")).Body);
    }

    [Fact]
    public async Task A_hub_connection_that_polls_does_not_outlive_its_mark_even_without_the_cookie()
    {
        var max = await SignedInAsync();
        var ended = TestContext.Current.CancellationToken;
        var hub = $"/hub?id={JsonNode.Parse((await max.PostAsync("/hub/negotiate?negotiateVersion=1")).Body)!["connectionToken"]}";
        await max.FetchAsync(hub);
        using var client = new HttpClient(new SocketsHttpHandler { CookieContainer = max.Cookies, UseProxy = false }) { BaseAddress = App.Url };
        await client.PostAsync(hub, new StringContent("""{"protocol":"json","version":1}""" + '\u001e'), ended);
        var received = "";
        while (!received.Contains("hello", StringComparison.Ordinal))
        {
            received += await client.GetStringAsync(hub, ended);
        }

        App.Clock.Advance(TimeSpan.FromDays(1));

        // A close message, or the end of the connection. A poll that has merely run out is an empty 200.
        var polled = await new Visitor(App).FetchAsync(hub);
        Assert.Matches("""\A(204|404) |"type":7""", $"{polled.Status} {polled.Body}");
    }

    [Theory]
    [InlineData("/who")]
    [InlineData("{0}who")]
    public async Task A_held_session_that_was_sent_to_the_login_page_goes_on_to_where_it_wanted(string wanted)
    {
        var max = await SignedInAsync();
        App.Clock.Advance(TimeSpan.FromDays(1));

        var left = await max.OpenAsync($"/Account/Login?returnUrl={wanted.Replace("{0}", $"{App.Url}", StringComparison.Ordinal)}");

        Assert.Equal("/who", (await max.ComeBackAsync(left)).Location);
    }
}
