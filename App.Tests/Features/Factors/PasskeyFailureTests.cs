using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Factors;

/// <summary>Counters that do not rise, and answers that fail again and again.</summary>
public sealed class PasskeyFailureTests : SiteTest
{
    private readonly SecurityKey _key = new();

    [Fact]
    public async Task A_flood_of_bad_signatures_is_recorded_five_times_and_holds_up_no_good_answer()
    {
        await OwnerAsync();
        var forger = new SecurityKey { Id = _key.Id, UserHandle = _key.UserHandle };

        await Outcomes.RaceAsync(30, _ => NewBrowser().GivePasskeyAloneAsync(forger).IsRefused(Reason.PasskeyRefused));

        Assert.Equal(5, await CountAsync("PasskeyChecked"));
        await NewBrowser().GivePasskeyAloneAsync(_key).Succeeds();
    }

    [Fact]
    public async Task A_copied_key_is_mailed_about_once_a_day_even_amid_other_failures()
    {
        var max = await OwnerAsync();
        var forger = new SecurityKey { Id = _key.Id, UserHandle = _key.UserHandle };
        await Outcomes.RaceAsync(6, _ => NewBrowser().GivePasskeyAloneAsync(forger));
        _key.Counter = null;

        await Outcomes.RaceAsync(20, _ => NewBrowser().GivePasskeyAloneAsync(_key).IsRefused(Reason.PasskeyCopied));

        Assert.Equal(10, await CountAsync("PasskeyChecked"));
        Assert.Single(await Site.MailAsync(max.Email, "passkey was refused"));

        Pass(days: 1);
        await NewBrowser().GivePasskeyAloneAsync(_key).IsRefused(Reason.PasskeyCopied);
        Assert.Equal(2, (await Site.MailAsync(max.Email, "passkey was refused")).Count);
    }

    [Fact]
    public async Task A_synced_passkey_whose_counter_repeats_is_audited_and_let_in()
    {
        _key.IsBackupEligible = true;
        _key.Counter = 5;
        var max = await OwnerAsync();
        _key.Counter = 2;

        await NewBrowser().GivePasskeyAloneAsync(_key).Succeeds();

        Assert.Equal(1, await CountAsync("PasskeyCounterRepeated"));
        Assert.Equal(6, Assert.Single(await Site.AllAsync<Passkey>()).SignCount);
        Assert.Empty(await Site.MailAsync(max.Email, "passkey was refused"));
    }

    [Fact]
    public async Task A_copy_of_a_single_device_key_gains_nothing_by_claiming_to_be_synced()
    {
        await OwnerAsync();
        _key.IsBackupEligible = true;
        await NewBrowser().GivePasskeyAloneAsync(_key).Succeeds();
        _key.Counter = 0;

        await NewBrowser().GivePasskeyAloneAsync(_key).IsRefused(Reason.PasskeyCopied);
    }

    [Fact]
    public async Task Whether_a_passkey_is_backed_up_follows_its_latest_use()
    {
        _key.IsBackupEligible = true;
        await OwnerAsync();

        foreach (var isBackedUp in new[] { true, false })
        {
            _key.IsBackedUp = isBackedUp;
            await NewBrowser().GivePasskeyAloneAsync(_key).Succeeds();
            Assert.Equal(isBackedUp, Assert.Single(await Site.AllAsync<Passkey>()).IsSynced);
        }
    }

    [Fact]
    public async Task A_key_stored_without_its_kind_is_not_taken_for_synced_on_the_word_of_a_copy()
    {
        await OwnerAsync();
        await Site.ExecuteAsync("UPDATE Passkeys SET IsBackupEligible = NULL");
        _key.IsBackupEligible = true;
        _key.Counter = 0;

        await NewBrowser().GivePasskeyAloneAsync(_key).IsRefused(Reason.PasskeyCopied);
    }

    private async Task<Person> OwnerAsync()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await browser.AddPasskeyAsync(_key).Succeeds();
        return max;
    }

    private async Task<int> CountAsync(string kind) => (await AuditKindsAsync()).Count(recorded => recorded == kind);
}
