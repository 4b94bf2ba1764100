using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Throttling;

namespace TwoFactorBlazor.Tests.Features.Factors;

public sealed class GuessBudgetTests : SiteTest
{
    [Fact]
    public async Task Waits_double_from_the_fifth_guess_and_the_tenth_closes_codes_to_new_browsers()
    {
        var (max, mine) = await EnrolledAsync();
        List<double?> waits = [];

        for (var guess = 1; guess <= 9; guess++)
        {
            var until = (await GuessAsync(max).IsRefused(Reason.WrongCode)).WaitUntil;
            waits.Add((until - Now)?.TotalSeconds);
            Assert.Equal(guess < 5 ? 0 : 1, (await Site.MailAsync(max.Email, "may know your password")).Count);
            if (until is not null)
            {
                await GuessAsync(max, code: max.CodeAt(1)).IsRefused(Reason.TooManyCodes);
                Site.Clock.SetUtcNow(until.Value);
            }
        }

        Assert.Equal([null, null, null, null, 30, 60, 120, 240, 480], waits);
        await GuessAsync(max).IsRefused(Reason.CodesClosed);
        Pass(days: 300);
        await GuessAsync(max, code: max.NextCode()).IsRefused(Reason.CodesClosed);
        Assert.Single(await Site.MailAsync(max.Email, "Codes are closed"));
        Assert.Single(await AuditKindsAsync(), "CodesClosed");

        await mine.SignInAsync(max);
        await NewBrowser().SignInAsync(max, max.BackupCodes[0]);
        Assert.Equal(NextStep.ChangePassword, (await mine.StatusAsync()).NextStep);
        await Get<PasswordChange>().ChangeAsync(mine, Person.OtherPassword).Succeeds();
        await GuessAsync(max, code: max.NextCode()).Succeeds();
    }

    [Fact]
    public async Task Of_200_parallel_guesses_five_are_checked()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var browsers = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => NewBrowser().AtCodeStepAsync(max)));

        var results = await Outcomes.RaceAsync(200, index => browsers[index].GiveCodeAsync(max.WrongCode()));

        Assert.Equal(195, results.Count(result => result.Refusal?.Reason == Reason.TooManyCodes));
        Assert.Equal(5, await CodesCheckedAsync());
    }

    [Fact]
    public async Task Text_that_cannot_be_a_code_spends_no_guess()
    {
        var max = await NewPersonAsync(withAuthenticator: true);

        foreach (var text in new[]
        {
            "",
            "12345",
            "1234567",
            "hunter2",
            "ABCD-EFGH-JKLM",
            "ABCD-EFGH-JKLM-NPQ0",
            new string('1', 5000),
        })
        {
            await GuessAsync(max, code: text).IsRefused(Reason.CodeMalformed);
        }

        Assert.Empty(await Site.StrikesAsync());
    }

    [Fact]
    public async Task A_browser_that_proves_a_code_is_forgiven_its_own_guesses_only()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var clumsy = NewBrowser();
        var thief = NewBrowser();
        foreach (var browser in new[] { clumsy, thief, clumsy, thief })
        {
            await GuessAsync(max, browser);
        }

        await clumsy.SignInAsync(max);
        await thief.GivePasswordAsync(max).Succeeds();
        await GuessAsync(max, thief, max.CodeAt(0)).IsRefused(Reason.CodeAlreadyUsed);

        Assert.Equal(
            [thief.Caller.BrowserHash, thief.Caller.BrowserHash],
            (await Site.StrikesAsync()).Select(strike => strike.BrowserHash));
    }

    [Fact]
    public async Task A_familiar_browser_has_its_own_count_and_stops_being_familiar_at_ten()
    {
        var (max, stolen) = await SignedInAsync(withAuthenticator: true);
        for (var guess = 1; guess <= 10; guess++, Pass(minutes: 8))
        {
            Assert.True(await stolen.IsFamiliarToAsync(max));
            Assert.Equal(
                guess is >= 5 and < 10,
                (await GuessAsync(max, stolen).IsRefused(Reason.WrongCode)).WaitUntil is not null);
        }

        Assert.False(await stolen.IsFamiliarToAsync(max));
        await NewBrowser().SignInAsync(max);
    }

    [Fact]
    public async Task Sign_in_reauthentication_turning_off_and_password_reset_spend_one_budget()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await Get<PasswordReset>().RequestAsync(browser, max.Email);
        var token = await Site.TokenAsync(max.Email, "Reset");
        Func<string, Task<Result>>[] places =
        [
            code => GuessAsync(max, browser, code),
            code => browser.ProveAsync(max.Password, code),
            code => Get<TurnOff>().TurnOffAsync(browser, max.Password, code),
            async code => await Get<PasswordReset>().CompleteAsync(browser, token, Person.OtherPassword, code),
        ];

        foreach (var place in places.Append(places[0]))
        {
            await place(max.WrongCode()).IsRefused(Reason.WrongCode);
        }

        foreach (var place in places)
        {
            await place(max.CodeAt(1)).IsRefused(Reason.TooManyCodes);
        }
    }

    [Fact]
    public async Task In_a_year_someone_with_the_password_gets_ten_guesses_and_the_owner_is_never_refused()
    {
        var (max, mine) = await SignedInAsync(withAuthenticator: true);
        var start = Now;

        for (var day = 0; day < 365; day++)
        {
            Site.Clock.SetUtcNow(start.AddDays(day));
            for (var visit = 0; visit < 3; visit++, Pass(minutes: 20))
            {
                var thief = NewBrowser();
                await (visit == 0 && day % 7 == 0
                    ? thief.GivePasswordAsync(max).Succeeds()
                    : thief.AtCodeStepAsync(max));
                Assert.NotNull((await thief.GiveCodeAsync(max.WrongCode())).Refusal);
            }

            await (day % 7 == 0 ? mine.GivePasswordAsync(max).Succeeds() : mine.AtCodeStepAsync(max));
            await mine.RedeemAsync((await mine.GiveCodeAsync(max.NextCode())).Value().Ticket);
        }

        Assert.Equal(10, await CodesCheckedAsync());
        Site.Clock.SetUtcNow(start.AddDays(365));
        await GuessAsync(max);
        await GuessAsync(max);
        Assert.Equal(11, await CodesCheckedAsync());
    }

    [Fact]
    public async Task A_code_or_a_new_password_of_ones_own_forgives_no_guess_at_another_account()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var eve = await NewPersonAsync("eve@example.com", withAuthenticator: true);
        var browser = NewBrowser();
        await GuessAsync(max, browser);

        await Get<PasswordChange>().ChangeAsync(await browser.SignInAsync(eve), Person.OtherPassword).Succeeds();

        Assert.Equal(max.Id, Assert.Single(await Site.StrikesAsync()).UserId);
    }

    [Fact]
    public async Task In_a_flood_digits_that_could_be_an_imported_backup_code_still_cost_a_guess()
    {
        var (max, _) = await EnrolledAsync();
        await Site.ExecuteAsync("UPDATE BackupCodeSets SET IsImported = true");
        await using var flood = new FullLane(Site, Lane.Strangers, queueToo: true);

        await GuessAsync(max).IsRefused(Reason.WrongCode);

        Assert.Single(await Site.StrikesAsync());
    }

    private async Task<int> CodesCheckedAsync() => (await AuditKindsAsync()).Count(kind => kind == "CodeChecked");

    private async Task<Result> GuessAsync(Person person, Browser? browser = null, string? code = null) =>
        await (await (browser ?? NewBrowser()).AtCodeStepAsync(person)).GiveCodeAsync(code ?? person.WrongCode());
}
