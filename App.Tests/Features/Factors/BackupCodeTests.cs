using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Factors;

public sealed class BackupCodeTests : SiteTest
{
    [Fact]
    public async Task A_set_is_ten_codes_of_80_bits_hashed_under_one_salt()
    {
        await Site.UseRealBackupCodeCostAsync();
        var (max, _) = await EnrolledAsync();

        Assert.Equal(10, max.BackupCodes.Distinct().Count());
        Assert.Equal(80, BackupCodeFormat.Length * Math.Log2(BackupCodeFormat.Alphabet.Distinct().Count()));
        Assert.All(max.BackupCodes, code => Assert.Matches("^([2-9A-HJ-NP-Z]{4}-){3}[2-9A-HJ-NP-Z]{4}$", code));
        Assert.StartsWith(
            "$2a$10$",
            Assert.Single((await Site.AllAsync<BackupCode>()).Select(code => code.Hash[..29]).Distinct()),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Of_50_parallel_uses_of_a_backup_code_one_wins()
    {
        // So that the tries have time to overtake each other.
        await Site.UseRealBackupCodeCostAsync();
        var (max, mine) = await EnrolledAsync();
        var browsers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => NewBrowser().AtCodeStepAsync(max)));

        var results = await Outcomes.RaceAsync(50, index => browsers[index].GiveCodeAsync(max.BackupCodes[0]));

        results.HasOneWinner();
        Assert.Contains(results, result => result.Refusal?.Reason == Reason.BackupCodeAlreadyUsed);
        Assert.Equal(9, (await mine.StatusAsync()).BackupCodesLeft);
        Assert.Contains(
            "9 left",
            Assert.Single(await Site.MailAsync(max.Email, "backup code was used")).Text,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_new_set_voids_the_old_and_is_unsaved_until_its_owner_says_so()
    {
        var (max, mine) = await SignedInAsync();
        var old = (await mine.EnrolAsync(max))!;
        var (_, eve) = await SignedInAsync("eve@example.com");

        var set = (await Get<BackupCodes>().ReplaceAsync(mine)).Value();

        await Get<BackupCodes>().ConfirmSavedAsync(mine, old.SetId).IsRefused(Reason.BackupCodesReplaced);
        await Get<BackupCodes>().ConfirmSavedAsync(eve, set.SetId).IsRefused(Reason.BackupCodesReplaced);
        Assert.Equal(NextStep.SaveBackupCodes, (await mine.StatusAsync()).NextStep);
        await Get<BackupCodes>().ConfirmSavedAsync(mine, set.SetId).Succeeds();
        Assert.Equal(NextStep.None, (await mine.StatusAsync()).NextStep);
        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(old.Codes[0]).IsRefused(Reason.WrongBackupCode);
        await NewBrowser().SignInAsync(max, set.Codes[0].ToLowerInvariant().Replace('-', ' '));
        Assert.Single(await Site.MailAsync(max.Email, "new backup codes"));
    }

    [Fact]
    public async Task There_are_no_backup_codes_without_a_second_factor() =>
        await Get<BackupCodes>().ReplaceAsync((await SignedInAsync()).Browser).IsRefused(Reason.NoSecondFactor);

    [Fact]
    public async Task Wrong_backup_codes_hold_up_the_guesser_but_not_the_owner_elsewhere()
    {
        var (max, _) = await EnrolledAsync();
        var guessers = await Task.WhenAll(
            Enumerable.Range(0, 20).Select(_ => NewBrowser("203.0.113.7").AtCodeStepAsync(max)));

        var results = await Outcomes.RaceAsync(20, index => guessers[index].GiveCodeAsync(BackupCodeFormat.New()));

        Assert.Equal(15, results.Count(result => result.Refusal?.Reason == Reason.TooManyBackupCodes));
        await NewBrowser().SignInAsync(max, max.BackupCodes[0]);
    }

    [Fact]
    public async Task In_a_flood_a_familiar_browsers_backup_code_works_and_a_strangers_is_not_counted()
    {
        var (max, mine) = await EnrolledAsync();
        await using var flood = new FullLane(Site, TwoFactorBlazor.Features.Throttling.Lane.Strangers, queueToo: true);

        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(max.BackupCodes[0]).IsRefused(Reason.Busy);

        Assert.Empty(await Site.StrikesAsync());
        await mine.SignInAsync(max, max.BackupCodes[0]);
    }

    [Fact]
    public async Task A_backup_code_works_when_the_authenticators_secret_is_damaged()
    {
        var (max, _) = await EnrolledAsync();
        await Site.ExecuteAsync("UPDATE Authenticators SET EncryptedSecret = 'v1.lost'");
        var browser = await NewBrowser().AtCodeStepAsync(max);

        await browser.GiveCodeAsync(max.NextCode()).IsRefused(Reason.WrongCode);
        await browser.GiveCodeAsync(max.BackupCodes[0]).Succeeds();
    }
}
