using System.Security.Cryptography;
using System.Text;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Infrastructure.Audit;

public sealed class AuditLogTests : SiteTest
{
    [Fact]
    public async Task Parallel_events_form_one_keyed_chain_in_the_documented_format()
    {
        var max = await NewPersonAsync();
        await Outcomes.RaceAsync(4, _ =>
            Site.CallAsync((PasswordReset reset) => reset.RequestAsync(NewBrowser("203.0.113.7"), max.Email)));

        var events = await Site.AllAsync<AuditEvent>();

        Assert.Equal([1, 2, 3, 4], events.Select(e => e.Sequence));
        var previous = "-,";
        foreach (var e in events)
        {
            var text = $"{previous}1:{e.Sequence},13:1893488400000,22:PasswordResetRequested,9:Succeeded,-,36:{max.Id},11:203.0.113.7,16:Firefox on Linux,-,";
            Assert.Equal(
                Convert.ToHexStringLower(HMACSHA256.HashData(Get<KeyRing>().AuditKey, Encoding.UTF8.GetBytes(text))),
                e.Hash);
            previous = $"64:{e.Hash},";
        }
    }

    [Fact]
    public async Task Every_security_event_of_an_accounts_life_is_recorded()
    {
        var (max, browser) = await EnrolledAsync();
        await browser.ProveAsync(max.Password, max.BackupCodes[0]);
        await Get<BackupCodes>().ReplaceAsync(browser);
        await browser.EnrolAsync(max, replaces: (await browser.StatusAsync()).Factors[0].Id);
        await Get<TurnOff>().TurnOffAsync(browser, max.Password, max.NextCode());
        await Get<PasswordChange>().ChangeAsync(browser, Person.OtherPassword);
        await Get<EmailChange>().RequestAsync(browser, "new@example.com");
        await Get<EmailConfirmation>().ConfirmAsync(browser, await Site.TokenAsync("new@example.com", "Confirm"), "");
        await Get<ActiveSessions>().EndOthersAsync(browser);
        await Get<ActiveSessions>().SignOutAsync(browser);

        Assert.Equal(
            "SignedIn AuthenticatorAdded BackupCodesCreated BackupCodeUsed Reauthenticated BackupCodesCreated AuthenticatorReplaced "
            + "TwoFactorTurnedOff PasswordChanged EmailChangeRequested EmailChanged SessionEnded SignedOut",
            string.Join(' ', await AuditKindsAsync()));
    }

    [Theory]
    [InlineData("AuditEvents")]
    [InlineData("Outbox")]
    public async Task A_change_that_cannot_be_recorded_and_mailed_does_not_happen(string table)
    {
        var (max, browser) = await SignedInAsync();
        var other = await NewBrowser().SignInAsync(max);
        await Site.BreakAsync(table);

        var error = await Record.ExceptionAsync(() => Get<PasswordChange>().ChangeAsync(browser, Person.OtherPassword));

        Assert.True(error?.IsOutage());
        Assert.True(await other.IsSignedInAsync());
        await other.GivePasswordAsync(max).Succeeds();
    }

    [Fact]
    public async Task The_migrations_match_the_model() =>
        Assert.False(await Site.DbAsync(db => Task.FromResult(db.Database.HasPendingModelChanges())));

    [Fact]
    public async Task No_event_is_written_outside_a_transaction()
    {
        await using var db = Get<Database>().Open();

        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            Get<AuditLog>().RecordFailureAsync(db, AuditKind.PasswordChecked, null, Origin.Timer));
    }
}
