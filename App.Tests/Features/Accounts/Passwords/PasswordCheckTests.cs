using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Throttling;

namespace TwoFactorBlazor.Tests.Features.Accounts.Passwords;

public sealed class PasswordCheckTests : SiteTest
{
    private const string Office = "203.0.113.7";

    [Fact]
    public async Task Waits_double_up_to_15_minutes_and_are_the_same_for_an_unknown_address()
    {
        var max = await NewPersonAsync();
        List<double?> waits = [];
        for (var guess = 1; guess <= 11; guess++)
        {
            var known = await NewBrowser().GivePasswordAsync(max, "wrong").IsRefused(Reason.WrongEmailOrPassword);
            Assert.Equal(known, (await GuessAtAsync("nobody@example.com")).Refusal);
            waits.Add((known.WaitUntil - Now)?.TotalSeconds);
            if (known.WaitUntil is { } until)
            {
                Assert.Equal(
                    await NewBrowser().GivePasswordAsync(max).IsRefused(Reason.TooManyPasswords),
                    (await GuessAtAsync("nobody@example.com")).Refusal);
                Site.Clock.SetUtcNow(until);
            }
        }

        Assert.Equal([null, null, null, null, 30, 60, 120, 240, 480, 900, 900], waits);
        await NewBrowser().GivePasswordAsync(max).Succeeds();
    }

    [Fact]
    public async Task Of_200_parallel_wrong_passwords_five_are_checked()
    {
        await UseRealHashAsync();
        var max = await NewPersonAsync();

        var results = await Outcomes.RaceAsync(200, _ => NewBrowser().GivePasswordAsync(max, "wrong"));

        Assert.Equal(5, results.Count(result => result.Refusal?.Reason == Reason.WrongEmailOrPassword));
    }

    [Fact]
    public async Task Spraying_from_one_network_holds_up_that_network_but_never_a_familiar_browser()
    {
        await UseRealHashAsync();
        var max = await NewPersonAsync();
        var mine = await NewBrowser("2001:db8:ffff::1").SignInAsync(max);

        await Outcomes.RaceAsync(50, index =>
            GuessAtAsync(index < 5 ? max.Email : $"user{index}@example.com", $"2001:db8:ffff::{index + 2:x}"));

        await GuessAtAsync("eve@example.com", "2001:db8:ffff::999").IsRefused(Reason.BusyNetwork);
        await GuessAtAsync("eve@example.com").IsRefused(Reason.WrongEmailOrPassword);
        await mine.GivePasswordAsync(max).Succeeds();
    }

    [Fact]
    public async Task An_office_behind_one_address_can_all_sign_in_at_once()
    {
        await UseRealHashAsync();
        var staff = await Task.WhenAll(
            Enumerable.Range(0, 55).Select(index => NewPersonAsync($"user{index}@example.com")));

        // A small machine's queue may ask some to wait a moment, but none of them counts as a failure.
        var results = await Outcomes.RaceAsync(staff.Length, index =>
            NewBrowser(Office).GivePasswordAsync(staff[index]));

        Assert.All(results, result => Assert.True(result.Refusal is null or { Reason: Reason.Busy }));
        Assert.Empty(await Site.StrikesAsync());
    }

    [Fact]
    public async Task A_familiar_browser_has_its_own_waits()
    {
        var (max, mine) = await SignedInAsync();
        for (var guess = 1; guess <= 5; guess++)
        {
            await mine.GivePasswordAsync(max, "wrong").IsRefused(Reason.WrongEmailOrPassword);
        }

        await mine.GivePasswordAsync(max).IsRefused(Reason.TooManyPasswords);
    }

    [Fact]
    public async Task Signing_in_to_ones_own_account_forgives_no_guess_at_another()
    {
        var max = await NewPersonAsync();
        var eve = await NewPersonAsync("eve@example.com");
        var browser = NewBrowser();
        await browser.GivePasswordAsync(max, "wrong");

        await browser.SignInAsync(eve);
        await NewBrowser().SignInAsync(max);

        Assert.Equal(2, (await Site.StrikesAsync()).Count);
    }

    [Fact]
    public async Task A_flood_is_told_to_wait_while_a_familiar_browser_signs_in_and_a_user_changes_their_password()
    {
        var (max, mine) = await SignedInAsync();
        await using var flood = new FullLane(Site, Lane.Strangers, queueToo: true);

        var refusal = await NewBrowser().GivePasswordAsync(max).IsRefused(Reason.Busy);

        Assert.True(refusal.WaitUntil > Now);
        await mine.GivePasswordAsync(max).Succeeds();
        await Get<PasswordChange>().ChangeAsync(mine, Person.OtherPassword).Succeeds();
    }

    [Fact]
    public async Task What_a_stranger_types_as_an_address_is_counted_without_being_stored()
    {
        await GuessAtAsync("hunter2@example.com").IsRefused(Reason.WrongEmailOrPassword);

        Assert.Equal(
            [false, false],
            (await Site.StrikesAsync()).Select(strike =>
                strike.Subject.Contains("hunter2", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task An_oversized_password_is_refused_before_it_is_hashed() =>
        await NewBrowser()
            .GivePasswordAsync(await NewPersonAsync(), new string('x', TypedText.MaxLength + 1))
            .IsRefused(Reason.PasswordTooLong);

    [Fact]
    public async Task An_address_that_is_named_as_shared_gets_higher_limits_and_each_account_keeps_its_own()
    {
        await Site.StartAsync(("SharedAddresses", "203.0.113.0/28"));

        for (var index = 0; index < 60; index++)
        {
            await GuessAtAsync($"user{index % 12}@example.com", "203.0.113.7").IsRefused(Reason.WrongEmailOrPassword);
        }

        await GuessAtAsync("user0@example.com", "203.0.113.7").IsRefused(Reason.TooManyPasswords);
    }

    /// <summary>So that parallel guesses have time to overtake each other.</summary>
    private Task UseRealHashAsync() => Site.StartAsync(("Passwords:BcryptCost", "10"));

    private Task<Result<PasswordAccepted>> GuessAtAsync(string email, string? address = null) =>
        Site.CallAsync((SignInFlow flow) => flow.SubmitPasswordAsync(NewBrowser(address), email, "wrong"));
}
