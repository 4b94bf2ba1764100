using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.Users;

namespace TwoFactorBlazor.Tests.Features.Administration.Users;

public sealed class UnlockTests : SiteTest
{
    private Person _ada = null!;
    private Browser _admin = null!;
    private Person _max = null!;

    [Fact]
    public async Task Guessing_and_unlocking_in_turn_gives_fresh_guesses_twice_and_each_is_mailed()
    {
        await ArrangeAsync();

        for (var round = 0; round < 10; round++)
        {
            await GuessAsync(times: 4);
            await UnlockAsync();
        }

        Assert.Equal(4 + 4 + 5, (await AuditKindsAsync()).Count(kind => kind == "CodeChecked"));
        Assert.Equal(2, (await Site.MailAsync(_max.Email, "unlocked")).Count);
    }

    [Theory]
    [InlineData("a year")]
    [InlineData("a new password")]
    public async Task Codes_can_be_unlocked_again_after(string change)
    {
        await ArrangeAsync();
        await UseUpUnlocksAsync();

        if (change == "a year")
        {
            Pass(days: 365);
            await _admin.SignInAsync(_ada);
        }
        else
        {
            await Get<PasswordChange>()
                .ChangeAsync(await NewBrowser().SignInAsync(_max), Person.OtherPassword)
                .Succeeds();
        }

        await GuessAsync(times: 5);
        await UnlockAsync().Succeeds();
        await (await NewBrowser().AtCodeStepAsync(_max)).GiveCodeAsync(_max.CodeAt(1)).Succeeds();
    }

    [Fact]
    public async Task With_no_unlock_left_for_codes_wrong_passwords_are_still_lifted_and_the_codes_stand()
    {
        await ArrangeAsync();
        await UseUpUnlocksAsync();
        await GuessAsync(times: 5);
        await Outcomes.RaceAsync(5, _ => NewBrowser().GivePasswordAsync(_max, "wrong"));

        await UnlockAsync().Succeeds();

        var browser = NewBrowser();
        await browser.GivePasswordAsync(_max).Succeeds();
        await browser.GiveCodeAsync(_max.CodeAt(0)).IsRefused(Reason.TooManyCodes);
    }

    [Fact]
    public async Task Unlocks_for_wrong_passwords_are_five_a_day_and_use_up_none_for_codes()
    {
        await ArrangeAsync();

        var results = await Outcomes.RaceAsync(8, _ => UnlockAsync());

        Assert.Equal(5, results.Count(result => result.Refusal is null));
        Assert.Equal(5, (await Site.MailAsync(_max.Email, "unlocked")).Count);

        Pass(days: 1);
        await _admin.SignInAsync(_ada);
        await UseUpUnlocksAsync();
    }

    [Fact]
    public async Task A_mistyped_code_beside_wrong_passwords_costs_no_unlock_for_codes()
    {
        await ArrangeAsync();
        await GuessAsync(times: 1);
        await NewBrowser().GivePasswordAsync(_max, "wrong");

        await UnlockAsync().Succeeds();

        await UseUpUnlocksAsync();
    }

    private async Task ArrangeAsync()
    {
        (_ada, _admin) = await AdminAsync();
        _max = await NewPersonAsync(withAuthenticator: true);
    }

    private async Task UseUpUnlocksAsync()
    {
        for (var round = 0; round < 2; round++)
        {
            await GuessAsync(times: 1);
            await UnlockAsync().Succeeds();
        }
    }

    private async Task GuessAsync(int times)
    {
        for (var guess = 0; guess < times; guess++)
        {
            var browser = await NewBrowser().AtCodeStepAsync(_max);
            await browser.GiveCodeAsync(_max.WrongCode());
        }
    }

    private async Task<Result> UnlockAsync() =>
        await Site.CallAsync((UserChanges changes) => changes.UnlockAsync(_admin, _max.Id));
}
