using static TwoFactorBlazor.E2E.Adapters.RosterEntry;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;

namespace TwoFactorBlazor.E2E.Adapters;

// Step-up, and impersonation, which never passes one.
public abstract partial class AdapterRules
{
    private const string StepUp = "/_twofactor/step-up";

    [Fact]
    public async Task A_step_up_wants_a_factor_from_the_last_minutes()
    {
        var max = await MarkedAsync();
        await Rig.PassAsync(TimeSpan.FromSeconds(290));
        Assert.Contains("Payout account", (await max.OpenAsync("/payout")).Body, StringComparison.Ordinal);
        await RefreshAsync();

        var fetched = await max.FetchAsync("/payout");
        var left = await max.OpenAsync("/payout");

        Assert.Equal((403, StepUp, "step_up"), (fetched.Status, fetched.Headers["TwoFactor-Location"], left["purpose"]));
        Assert.Equal("step_up", (await max.OpenAsync(StepUp))["purpose"]);
        Assert.Equal(400, (await max.ComeBackAsync(left, verdict => verdict.Remove("auth_time"))).Status);
        Assert.Equal("/payout", (await max.ComeBackAsync(await max.OpenAsync("/payout"))).Location);
        Assert.Contains("Payout account", (await max.OpenAsync("/payout")).Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_step_up_takes_no_password_no_trusted_browser_and_no_old_factor_in_a_new_verdict()
    {
        var trusted = await MarkedAsync(verdict =>
        {
            verdict["proof"] = "trusted_browser";
            verdict.Remove("auth_time");
        });

        foreach (var browser in new[] { await LogInAsync(Eve), trusted, await MarkedAsync(verdict => verdict["auth_time"] = Now - 360) })
        {
            Assert.Equal("step_up", (await browser.OpenAsync("/payout"))["purpose"]);
        }

        await AssertLandsOnLoginAsync(NewShopper(), "/payout");
    }

    [Fact]
    public async Task A_step_up_that_is_cancelled_does_not_go_back_to_ask_again()
    {
        var eve = await LogInAsync(Eve);

        var (_, page) = await eve.LandAsync(eve.WayBack(await eve.OpenAsync("/payout"), "cancelled"), "cross-site");

        Assert.Equal("Eve", Shopper.Greeted(page));
    }

    [Fact]
    public async Task A_step_up_tells_a_posted_form_that_it_was_not_sent_and_leads_back_to_its_page()
    {
        var max = await MarkedAsync();
        await Rig.PassAsync(_overFiveMinutes);
        var fields = Shopper.HiddenFields(await max.FetchAsync("/login"));
        using var form = new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));

        var page = await max.SendAsync(
            HttpMethod.Post, "/payout", form, [PlainBrowser.AcceptsPages, "Sec-Fetch-Mode: navigate", "Sec-Fetch-Dest: document", $"Referer: {Shop.Url}/account"]);

        Assert.Equal((403, null, StepUp), (page.Status, page.Location, page.Headers["TwoFactor-Location"]));
        Assert.Matches("not (been )?sent", page.Body);
        Assert.Equal("/account", (await max.ComeBackAsync(await max.OpenAsync(LinkIn(page, "")))).Location);
    }

    [Fact]
    public async Task An_impersonation_needs_no_factor_of_the_users_but_opens_no_step_up_and_no_settings()
    {
        Roster[EveId] = new(Now, Authenticator, Void: Now);
        await RefreshAsync();
        var max = await ImpersonatingAsync();

        foreach (var closed in new[] { "/payout", StepUp, Security })
        {
            var reply = await max.OpenAsync(closed);
            Assert.Equal((closed, 403, false), (closed, reply.Status, reply.IsDeparture));
        }

        Assert.Equal("Eve", await max.WhoseHomeAsync());
    }

    [Fact]
    public async Task An_impersonation_ends_after_an_hour()
    {
        var max = await ImpersonatingAsync();
        await Rig.PassAsync(TimeSpan.FromMinutes(59));
        Assert.Equal("Eve", await max.WhoseHomeAsync());

        await Rig.PassAsync(TimeSpan.FromSeconds(61));

        await AssertLandsOnLoginAsync(max);
    }

    [Theory]
    [InlineData("stamp")]
    [InlineData("disabled")]
    [InlineData("void")]
    [InlineData("rule")]
    public async Task An_impersonation_is_signed_out_where_the_staff_members_own_session_would_not_pass(string change)
    {
        var max = await ImpersonatingAsync();
        var entry = Roster[MaxId]!;

        Roster.SetRule(change == "rule" ? "role:sellers" : "role:finance", Now, from: Now);
        Roster[MaxId] = change switch
        {
            "stamp" => entry with { Stamp = Now },
            "disabled" => entry with { Status = Disabled },
            "void" => entry with { Void = Now + 1 },
            _ => entry,
        };
        await RefreshAsync();

        await AssertLandsOnLoginAsync(max);
    }

    [Fact]
    public async Task An_impersonation_is_open_to_staff_with_no_factor_until_they_need_one_and_to_no_held_session()
    {
        var held = await LogInAsync();
        await held.SubmitAsync("/impersonate");
        Assert.Equal(Shopper.Nobody, await held.WhoAsync());
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();

        await max.SubmitAsync("/impersonate");
        Assert.Equal("Eve", await max.WhoseHomeAsync());
        Roster.SetRule("role:sellers", Now, from: Now);
        await RefreshAsync();

        await AssertLandsOnLoginAsync(max);
    }

    private async Task<Shopper> ImpersonatingAsync()
    {
        var max = await MarkedAsync();
        await max.SubmitAsync("/impersonate");
        Assert.Equal("Eve", await max.WhoseHomeAsync());
        return max;
    }
}
