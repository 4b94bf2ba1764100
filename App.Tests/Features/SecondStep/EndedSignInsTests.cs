using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>A lost phone is signed in at the client, and the account has no factor that would stop it.</summary>
public sealed class EndedSignInsTests : SecondStepTest
{
    private const string LinkMail = "Confirm your browser";

    private static readonly object _rememberMe = new { auth_time = (long?)null };

    [Theory]
    [InlineData("reset")]
    [InlineData("turn off")]
    [InlineData("end all")]
    public async Task No_hand_off_of_an_ended_session_gets_a_verdict_or_changes_anything(string ending)
    {
        var (max, phone) = (await ProtectedAsync(), NewBrowser());
        var verdict = await max.PassAsync(phone);
        Pass(seconds: 1);

        await (ending switch
        {
            "reset" => Get<ServerConsole>().ResetAsync(max.Name).Succeeds(),
            "turn off" => TurnOffAsync(max, NewBrowser()),
            _ => Task.WhenAll(Site.ExecuteAsync("DELETE FROM Authenticators"), Get<Revocation>().RunAsync(AuditKind.SessionEnded)),
        });

        foreach (var purpose in new[] { "sign_in", "security", "step_up" })
        {
            Assert.Equal(SignedOut, (await max.ComeAgainAsync(phone, verdict, new { purpose, email = "eve@example.com" })).Outcome);
        }

        Assert.Equal(Max, (await RowOfAsync(max)).Email);
        Assert.Equal(Judgement.SignedOut, (await RosterAsync()).Judge(max, verdict));
        Assert.Equal("none", await OutcomeAsync(max));
    }

    [Fact]
    public async Task A_session_that_was_held_when_the_factor_went_is_not_let_in()
    {
        var (max, thief, signedInAt) = (await ProtectedAsync(), NewBrowser(), Seconds);
        await max.SignInAsync(thief);
        Pass(seconds: 1);

        await Get<ServerConsole>().ResetAsync(max.Name).Succeeds();

        Assert.Equal(SignedOut, await OutcomeAsync(max, new { auth_time = signedInAt }, thief));
    }

    [Fact]
    public async Task The_session_that_made_the_change_is_spared_and_held_until_its_verdict_but_no_copy_of_it_and_no_other_in_its_browser()
    {
        var (max, home) = (await ProtectedAsync(), NewBrowser());
        var earlier = await max.SignInAsync(home);
        var trip = await TurnOffAsync(max, home);
        var roster = await RosterAsync();

        Assert.Equal(Judgement.Held, roster.Judge(max.Claims(trip.Session)));
        Assert.Equal([SignedOut, SignedOut], [await OutcomeAsync(max, trip.Session), await OutcomeAsync(max, earlier.Session, home)]);
        Assert.Equal("none", await OutcomeAsync(max, trip.Session, home));
        Assert.Equal(Judgement.Passes, roster.Judge(max, await trip.FinishAsync()));
    }

    [Fact]
    public async Task A_sign_in_a_millisecond_before_the_ending_is_void()
    {
        var (max, signedInAt) = (await CustomerAsync(), Shop.Now);
        Site.Clock.Advance(TimeSpan.FromMilliseconds(1));
        await EndSessionsAsync(max, "ada@example.com");
        var endedAt = (await RosterAsync()).EntryOf("42")!.Void;

        Assert.Equal([SignedOut, "none"], [await OutcomeAsync(max, new { auth_time = endedAt - 0.001m }), await OutcomeAsync(max, new { auth_time = endedAt })]);
        Assert.True(endedAt > signedInAt);
    }

    [Fact]
    public async Task The_page_that_asks_for_the_password_answers_its_trip_and_never_with_a_yes()
    {
        var max = await CustomerAsync();
        await EndSessionsAsync(max, "ada@example.com");
        var (first, second) = (await max.SignInAsync(NewBrowser(), _rememberMe), await max.SignInAsync(NewBrowser(), _rememberMe));

        Assert.Equal("sign_in_again", first.LeaveStop((trips, trip) => trips.SignInAgain(trip)));
        Assert.Equal("Ended", second.LeaveStop((trips, trip) => trips.Cancel($"{trip[..^4]}AAAA")));
    }

    [Fact]
    public async Task Remember_me_passes_only_in_a_browser_that_has_since_given_the_password()
    {
        var (max, phone, laptop) = (await CustomerAsync(), NewBrowser(), NewBrowser());
        await EndSessionsAsync(max, "ada@example.com");
        await max.SignInAsync(laptop);

        Assert.Equal(["NeedsPasswordOrLink", "none"], [await OutcomeAsync(max, _rememberMe, phone), await OutcomeAsync(max, _rememberMe, laptop)]);

        await EndSessionsAsync(max, "bob@example.com");
        Assert.Equal("NeedsPasswordOrLink", await OutcomeAsync(max, _rememberMe, laptop));
    }

    [Fact]
    public async Task Or_in_the_one_browser_that_last_opened_a_mailed_link()
    {
        var (max, phone, scanner, laptop) = (await CustomerAsync(), NewBrowser(), NewBrowser(), NewBrowser());
        await EndSessionsAsync(max, "ada@example.com");
        await max.SignInAsync(phone, _rememberMe);
        await max.SignInAsync(laptop, _rememberMe);
        var token = Assert.Single(await Site.MailAsync(Max, LinkMail)).Link!.Split("token=")[1].Split('&')[0];

        await Get<BrowserLinks>().OpenAsync(scanner, token).Succeeds();
        await Get<BrowserLinks>().OpenAsync(laptop, token).Succeeds();

        Assert.Equal(["NeedsPasswordOrLink", "none", "none"], [await OutcomeAsync(max, _rememberMe, phone), await OutcomeAsync(max, _rememberMe, laptop), await OutcomeAsync(max, _rememberMe, laptop)]);
        await Get<BrowserLinks>().OpenAsync(phone, token).IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task With_a_factor_remember_me_gives_that_and_ending_everybodys_asks_no_more_of_anyone()
    {
        var (max, bare) = (await ProtectedAsync(), await CustomerAsync("43"));
        await EndSessionsAsync(max, "ada@example.com");
        await Get<Revocation>().RunAsync(AuditKind.SessionEnded);

        Assert.Equal([CodePage, "none"], [await OutcomeAsync(max, _rememberMe), await OutcomeAsync(bare, _rememberMe)]);
    }

    [Fact]
    public async Task A_hand_off_that_is_not_admitted_after_a_reset_changes_no_address()
    {
        var (max, phone) = (await ProtectedAsync(), NewBrowser());
        await max.PassAsync(phone);
        await Get<ServerConsole>().ResetAsync(max.Name).Succeeds();

        Assert.Equal("NeedsPasswordOrLink", await OutcomeAsync(max, new { auth_time = (long?)null, email = "eve@example.com" }, phone));

        var mailToEve = string.Join(", ", (await Site.MailAsync("eve@example.com")).Select(mail => mail.Subject));
        Assert.Equal((Max, ""), ((await RowOfAsync(max)).Email, mailToEve));
    }

    [Fact]
    public async Task A_sign_in_from_before_everybodys_were_ended_gets_no_verdict()
    {
        var (max, signedInAt) = (await CustomerAsync(), Seconds);
        Pass(minutes: 1);
        await Get<Revocation>().RunAsync(AuditKind.SessionEnded);

        Assert.Equal(SignedOut, await OutcomeAsync(max, new { auth_time = signedInAt }));
    }

    private async Task EndSessionsAsync(Customer max, string admin) =>
        await Get<UserChanges>().EndSessionsAsync((await AdminAsync(admin)).Browser, max.Person.Id).Succeeds();

    private async Task<Trip> TurnOffAsync(Customer max, Browser browser)
    {
        await (await InSettingsAsync(max, browser)).LeaveForNewSignInAsync(Paths.TurnOff);
        var trip = await max.SignInAsync(browser);
        Pass(seconds: 1);
        await Get<TurnOff>().TurnOffAsync(trip.Tab, "", max.Person.NextCode()).Succeeds();
        return trip;
    }
}
