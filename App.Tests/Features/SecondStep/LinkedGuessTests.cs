using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

public sealed class LinkedGuessTests : SecondStepTest
{
    [Fact]
    public async Task Ten_wrong_codes_close_new_browsers_whatever_the_client_says_until_an_admin_unlocks()
    {
        var (enrolledIn, passedIn) = (NewBrowser(), NewBrowser());
        var max = await EnrolledCustomerAsync(enrolledIn);
        await max.PassAsync(passedIn);
        await GuessAsync(max, times: 10);

        max.PasswordVersion = "reset by mail";
        max.Email = "eve@example.com";

        await (await max.SignInAsync(NewBrowser())).GiveAsync(max.Person.NextCode()).IsRefused(Reason.CodesClosed);
        Assert.Single(await Site.MailAsync(Max, "Codes are closed"));
        await max.PassAsync(enrolledIn);
        await max.PassAsync(passedIn);
        await (await max.SignInAsync(NewBrowser())).PassAsync(max.Person.BackupCodes[0]);
        await (await max.SignInAsync(NewBrowser())).GiveAsync(max.Person.NextCode()).IsRefused(Reason.CodesClosed);

        await Get<UserChanges>().UnlockAsync((await AdminAsync()).Browser, max.Person.Id).Succeeds();
        await max.PassAsync(NewBrowser());
    }

    [Fact]
    public async Task A_new_password_at_the_client_gives_no_more_unlocks()
    {
        var max = await ProtectedAsync();
        var (_, admin) = await AdminAsync();

        List<Reason?> unlocks = [];
        for (var round = 0; round < 3; round++)
        {
            max.PasswordVersion = $"{round}";
            await GuessAsync(max, times: 1);
            unlocks.Add((await Get<UserChanges>().UnlockAsync(admin, max.Person.Id)).Refusal?.Reason);
        }

        Assert.Equal([null, null, Reason.CodeUnlocksUsedUp], unlocks);
    }

    [Fact]
    public async Task A_verdict_without_a_factor_makes_no_browser_familiar()
    {
        var (max, browser) = (await CustomerAsync(), NewBrowser());

        await max.SignInAsync(browser);
        await (await max.OpenSecurityAsync(browser)).FinishAsync();

        Assert.False(await browser.IsFamiliarToAsync(max.Person));
    }

    [Fact]
    public async Task The_owner_hears_of_a_new_browser_and_not_of_the_one_that_enrolled()
    {
        var home = NewBrowser();
        var max = await EnrolledCustomerAsync(home);

        await max.PassAsync(home);
        await max.PassAsync(NewBrowser());

        Assert.Equal($"{Shop.Url}/_twofactor/security", Assert.Single(await Site.MailAsync(Max, "The shop: New sign-in")).Link);
    }

    private async Task GuessAsync(Customer max, int times)
    {
        for (var guess = 0; guess < times; guess++)
        {
            var refusal = (await (await max.SignInAsync(NewBrowser())).GiveAsync(max.Person.WrongCode())).Refusal!;
            Site.Clock.SetUtcNow(refusal is { Reason: Reason.WrongCode, WaitUntil: { } until } ? until : Now);
        }
    }
}
