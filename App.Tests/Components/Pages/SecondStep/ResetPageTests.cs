using System.Text.RegularExpressions;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Components.Pages.SecondStep;

public sealed class ResetPageTests : VisitPageTest
{
    private const string LinkMail = "Reset your two-factor";

    [Fact]
    public async Task Every_mailed_link_leads_back_to_the_shop_once_it_is_dead()
    {
        var max = await ApprovedAsync();
        await Get<ServerConsole>().ResetAsync(max.Name).Succeeds();
        var mail = string.Concat((await Site.MailAsync(Max)).Select(letter => letter.Text));
        var ours = Regex.Matches(mail, $@"{Regex.Escape(ClientApp.Us)}(\S+)").Select(link => link.Groups[1].Value).ToList();

        Assert.Equal([Paths.ContestReset, Paths.ConfirmReset], ours.Select(url => url.Split('?')[0]).Distinct().Order());
        Assert.DoesNotMatch("Command line|administrator", mail);
        foreach (var url in ours)
        {
            await using var tab = Open(url);
            await tab.SeesAsync("Back to The shop");
            Assert.All(tab.All("a[href]"), link => Assert.StartsWith(Shop.Url, link.GetAttribute("href"), StringComparison.Ordinal));
        }
    }

    [Fact]
    public async Task A_reset_whose_answer_was_lost_goes_on_to_enrol_after_a_reload_or_a_second_press()
    {
        var max = await ApprovedAsync();
        await using (var mailed = Open((await Site.MailAsync(Max, LinkMail))[0].Link![ClientApp.Us.Length..]))
        {
            await mailed.SeesAsync("First sign in to The shop in this browser");
        }

        await Get<LinkedReset>().AwaitSignInAsync(Phone, await Site.TokenAsync(Max, LinkMail)).Succeeds();
        var trip = await max.SignInAsync(Phone);
        await using var open = Open(trip.Url);
        await open.SeesAsync("This removes the authenticator apps");
        await Get<LinkedReset>().ConfirmAsync(trip.Tab).Succeeds();

        await using var reloaded = Open(trip.Url);
        await open.PressAsync("Reset and set up again");

        await reloaded.SeesAsync("Your old second factors and backup codes are removed");
        await open.SeesAsync("Your old second factors and backup codes are removed");
    }

    [Fact]
    public async Task A_dead_link_to_confirm_a_browser_leads_to_the_shop_and_not_to_our_own_login()
    {
        var trip = await (await ProtectedAsync()).SignInAsync(Phone);

        await using var tab = Open(trip.Key!.On(Paths.ConfirmBrowser));

        await tab.SeesAsync("Back to The shop");
        Assert.Empty(tab.All($"a[href='{Paths.Home}'], a[href^='{Paths.SignIn}']"));
    }

    private async Task<Customer> ApprovedAsync()
    {
        var max = await ProtectedAsync();
        var ((_, ada), (_, bob)) = (await AdminAsync(), await AdminAsync("bob@example.com"));
        await Get<ResetDesk>().StartAsync(ada, max.Person.Id, "Called them back", passwordLostToo: false).Succeeds();
        await Get<ResetDesk>().ApproveAsync(bob, Assert.Single(await Site.AllAsync<Reset>()).Id).Succeeds();
        return max;
    }
}
