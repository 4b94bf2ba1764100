using Bunit;
using TwoFactorBlazor.Tests.Features.Recovery;

namespace TwoFactorBlazor.Tests.Components.Common.Tabs;

public sealed class LostAnswerTests : ResetTest
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(30);

    [Fact]
    public async Task A_question_that_runs_out_while_the_browser_is_away_is_asked_again_when_it_is_back()
    {
        await using var tab = new Tab(Site, NewBrowser(), Paths.SignIn);
        var question = tab.Script.Setup<string>("question");
        question.SetCanceled();
        await tab.Browser.OnConnectionDownAsync(circuit: null!, CancellationToken.None);

        var answer = tab.Browser.AskAsync<string>("question");
        question.SetResult("answer");
        await tab.Browser.OnConnectionUpAsync(circuit: null!, CancellationToken.None);

        Assert.Equal("answer", await answer.WaitAsync(_patience, Xunit.TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task A_call_that_was_lost_is_neither_waited_for_nor_made_again_once_the_browser_is_back()
    {
        await using var tab = new Tab(Site, NewBrowser(), Paths.SignIn);
        var downloads = tab.Script.SetupVoid("twofactor.download", _ => true);

        var download = tab.Browser.DownloadAsync(Paths.OwnData);
        await tab.Browser.OnConnectionUpAsync(circuit: null!, CancellationToken.None);

        await download.WaitAsync(_patience, Xunit.TestContext.Current.CancellationToken);
        Assert.Single(downloads.Invocations);
    }

    [Fact]
    public async Task A_reset_whose_ticket_does_not_get_through_says_that_it_is_done()
    {
        var (_, ada) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(ada, max).Succeeds();
        var link = Links.PathWith(Paths.ConfirmReset, await Site.TokenAsync(max.Email, LinkMail));
        await using var tab = new Tab(Site, NewBrowser(), link);
        tab.Script.Setup<bool?>("twofactor.startSession", _ => true).SetCanceled();
        await tab.SeesAsync("Enter your password");

        await tab.TypeAsync("Password", max.Password);
        await tab.PressAsync("Reset and set up again");

        await tab.SeesAsync("Your old second factors and backup codes are removed");
        Assert.StartsWith("/sign-in?returnUrl=%2Fsecurity%2Fauthenticator", tab.Url, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_browser_that_lost_its_circuit_before_the_cookie_of_a_new_password_is_told_which_password_to_use()
    {
        var (_, browser) = await SignedInAsync();
        await Get<SessionRenewal>().ShutOutCopiesAsync(browser).Succeeds();

        await using var tab = new Tab(Site, browser, Paths.ChangePassword);

        await tab.SeesAsync("If you have just chosen a new password, sign in with that one");
    }
}
