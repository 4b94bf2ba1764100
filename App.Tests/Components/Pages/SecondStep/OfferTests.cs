using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;

namespace TwoFactorBlazor.Tests.Components.Pages.SecondStep;

/// <summary>What is offered between the code and the shop.</summary>
public sealed class OfferTests : VisitPageTest
{
    [Fact]
    public async Task One_backup_code_signs_in_and_replaces_the_lost_phone()
    {
        var max = await WithSavedCodesAsync();
        var trip = await max.SignInAsync(Phone);
        await using var tab = Open(trip.Url);

        await VerifyAsync(tab, max.Person.BackupCodes[0]);
        await tab.SeesAsync("Lost your phone?");
        await tab.PressAsync("Replace");
        await ScanAsync(tab, max.Person);
        Pass(minutes: 9);
        await VerifyAsync(tab, max.Person.CodeAt(0));

        await tab.SeesAsync("Codes from the old one no longer work");
        var status = await trip.Tab.StatusAsync();
        Assert.Equal((1, 9), (status.Factors.Count, status.BackupCodesLeft));
        await tab.PressAsync("Continue");
        await LeavesForAsync(tab, Paths.VisitGoOn);
        Assert.Equal("backup_code", await trip.GoOnAsync());
    }

    [Fact]
    public async Task Cancelling_an_offer_signs_nobody_out()
    {
        var max = await WithSavedCodesAsync();
        var trip = await max.SignInAsync(Phone);

        Assert.Equal(Owed.Replacement, (await trip.GiveAsync(max.Person.BackupCodes[0])).Value().Next);

        Assert.Equal("backup_code", await trip.CancelAsync());
    }

    [Fact]
    public async Task A_step_up_is_not_held_up_by_an_offer()
    {
        var max = await WithSavedCodesAsync();
        var trip = await max.SignInAsync(Phone, new { purpose = "step_up" });

        Assert.Equal(Owed.Nothing, (await trip.GiveAsync(max.Person.BackupCodes[0])).Value().Next);
    }

    [Fact]
    public async Task Our_own_accounts_get_the_same_offer_until_they_have_replaced_the_phone()
    {
        var (max, _) = await EnrolledAsync();
        var browser = await NewBrowser().SignInAsync(max, max.BackupCodes[0]);
        await using (var home = new Tab(Site, browser, Paths.Home))
        {
            await home.SeesAsync("Lost your phone?");
        }

        Pass(minutes: 1);
        await browser.EnrolAsync(max, replaces: (await browser.StatusAsync()).Factors[0].Id);

        await using var later = new Tab(Site, browser, Paths.Security);
        await later.SeesAsync("Authenticator app replaced");
        Assert.DoesNotContain("Lost your phone?", later.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Continue", 182)]
    [InlineData("Remind me next week", 7)]
    public async Task The_check_up_comes_at_a_sign_in_and_leads_on_to_the_shop(string button, int quietDays)
    {
        var max = await WithSavedCodesAsync();
        Pass(days: 28);
        await using var tab = Open((await max.SignInAsync(Phone)).Url);

        await VerifyAsync(tab, max.Person.NextCode());
        await tab.SeesAsync("we know that it still works");
        await tab.PressAsync(button);
        if (button == "Continue")
        {
            await tab.SeesAsync("But it's your only one");
            await tab.PressAsync("Continue");
        }

        await LeavesForAsync(tab, Paths.VisitGoOn);
        Pass(days: quietDays - 1);
        Assert.Equal(Owed.Nothing, (await (await max.SignInAsync(Phone)).GiveAsync(max.Person.NextCode())).Value().Next);
        Pass(days: 1);
        Assert.Equal(Owed.CheckUp, (await (await max.SignInAsync(Phone)).GiveAsync(max.Person.NextCode())).Value().Next);
    }

    [Fact]
    public async Task Each_sign_in_asks_about_unsaved_backup_codes_and_confirming_them_keeps_the_set()
    {
        var max = await EnrolledCustomerAsync();
        await using var tab = Open((await max.SignInAsync(Phone)).Url);

        await VerifyAsync(tab, max.Person.NextCode());
        await tab.SeesAsync("Did you save your backup codes?");
        await tab.PressAsync("I have saved them");

        await LeavesForAsync(tab, Paths.VisitGoOn);
        Assert.Equal(Owed.Nothing, (await (await max.SignInAsync(Phone)).GiveAsync(max.Person.NextCode())).Value().Next);
        await (await max.SignInAsync(Phone)).GiveAsync(max.Person.BackupCodes[0]).Succeeds();
    }

    [Fact]
    public async Task The_last_backup_code_leads_to_a_new_set_and_then_to_the_lost_phone()
    {
        var max = await WithSavedCodesAsync();
        foreach (var code in max.Person.BackupCodes.Skip(1))
        {
            await (await max.SignInAsync(Phone)).GiveAsync(code).Succeeds();
        }

        await using var tab = Open((await max.SignInAsync(Phone)).Url);
        await VerifyAsync(tab, max.Person.BackupCodes[0]);
        await tab.SeesAsync("That was your last backup code");
        await tab.PressAsync("Make new codes");
        await tab.SeesAsync("You will not see these codes again");
        await tab.TickAsync("I have saved");
        await tab.PressAsync("Continue");

        await tab.SeesAsync("Lost your phone?");
        await tab.SeesAsync($"{BackupCodes.PerSet} backup codes left");
    }
}
