using OtpNet;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features;

/// <summary>
/// Hashing happens outside any transaction, so whatever an operation read before it must be asked again afterwards.
/// </summary>
public sealed class OvertakingTests : SiteTest
{
    [Fact]
    public async Task A_password_that_changes_while_it_is_being_checked_gives_no_ticket()
    {
        var (max, mine) = await SignedInAsync();

        await OvertakenAsync(Lane.Strangers, () => NewBrowser().GivePasswordAsync(max), () => ChangePasswordAsync(mine))
            .IsRefused(Reason.WrongEmailOrPassword);
    }

    [Fact]
    public async Task A_password_that_changes_while_it_is_being_checked_proves_nothing()
    {
        var (max, browser) = await SignedInAsync();

        await OvertakenAsync(Lane.Known, () => browser.ProveAsync(max.Password, ""), () =>
            Site.ExecuteAsync("UPDATE PasswordLogins SET Version = Version + 1"))
            .IsRefused(Reason.ProofTooOld);
    }

    [Fact]
    public async Task Renewing_an_outdated_hash_never_brings_the_old_password_back()
    {
        var (max, mine) = await SignedInAsync();
        await Site.StartAsync(("Passwords:BcryptCost", "11"));

        await OvertakenAsync(Lane.Strangers, () => NewBrowser().GivePasswordAsync(max), () =>
            ChangePasswordAsync(mine));

        await NewBrowser().GivePasswordAsync(max).IsRefused(Reason.WrongEmailOrPassword);
    }

    [Fact]
    public async Task A_sign_in_that_is_ended_while_its_backup_code_is_checked_gives_no_ticket_and_spends_no_code()
    {
        var (max, mine) = await EnrolledAsync();
        var thief = await NewBrowser().AtCodeStepAsync(max);

        await OvertakenAsync(Lane.Strangers, () => thief.GiveCodeAsync(max.BackupCodes[0]), () =>
            ChangePasswordAsync(mine)).IsRefused(Reason.SignInExpired);

        Assert.Equal(10, (await mine.StatusAsync()).BackupCodesLeft);
    }

    [Fact]
    public async Task A_password_alone_is_no_proof_once_a_factor_has_been_added()
    {
        var (max, browser) = await SignedInAsync();

        await OvertakenAsync(Lane.Known, () => browser.ProveAsync(max.Password, ""), () => AddAuthenticatorAsync(max))
            .IsRefused(Reason.ProofTooOld);
    }

    [Fact]
    public async Task A_first_factor_is_refused_once_another_has_come_first()
    {
        var (max, browser) = await SignedInAsync();
        max.Secret = Base32Encoding.ToBytes((await Get<AuthenticatorEnrolment>().StartAsync(browser)).Value().Key);

        await OvertakenAsync(
            Lane.Known,
            () => Get<AuthenticatorEnrolment>().ConfirmAsync(browser, max.CodeAt(0)),
            EnrolInAnotherTabAsync).IsRefused(Reason.EnrolmentExpired);

        async Task EnrolInAnotherTabAsync()
        {
            await AddAuthenticatorAsync(max);
            await Site.ExecuteAsync("UPDATE Sessions SET Given_Factor = 'Authenticator', Given_FactorAt = Given_FirstFactorAt");
        }
    }

    [Fact]
    public async Task Someone_who_becomes_an_admin_while_turning_off_keeps_their_factor()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);

        await OvertakenAsync(
            Lane.Known,
            () => Get<TurnOff>().TurnOffAsync(browser, max.Password, max.NextCode()),
            () => Site.CallAsync((ServerConsole console) => console.MakeAdminAsync(max.Email)))
            .IsRefused(Reason.SecondFactorRequired);

        Assert.Single(await Site.AllAsync<Authenticator>());
    }

    [Fact]
    public async Task A_change_of_address_that_is_cancelled_while_the_password_is_checked_does_not_happen()
    {
        var (max, mine) = await SignedInAsync();
        await Get<EmailChange>().RequestAsync(mine, "new@example.com");
        var token = await Site.TokenAsync("new@example.com", "Confirm");

        await OvertakenAsync(
            Lane.Strangers,
            () => Get<EmailConfirmation>().ConfirmAsync(NewBrowser(), token, max.Password),
            () => Site.CallAsync((EmailChange change) => change.CancelAsync(mine)))
            .IsRefused(Reason.LinkInvalid);
    }

    /// <summary>Lets <paramref name="change"/> happen while <paramref name="operation"/> waits for its hash.</summary>
    private async Task<TResult> OvertakenAsync<TResult>(Lane lane, Func<Task<TResult>> operation, Func<Task> change)
    {
        Task<TResult> slow;
        await using (new FullLane(Site, lane, queueToo: false))
        {
            slow = operation();
            while (Get<HashQueue>().WaitingIn(lane) == 0 && !slow.IsCompleted)
            {
                await Task.Yield();
            }

            Assert.False(slow.IsCompleted, "The operation never came to its hash.");
            await OnSecondNodeAsync(change);
        }

        return await slow;
    }

    private static async Task OnSecondNodeAsync(Func<Task> change)
    {
        Outcomes.OnSecondNode.Value = true;
        await change();
    }

    private Task ChangePasswordAsync(Browser browser) =>
        Site.CallAsync((PasswordChange change) => change.ChangeAsync(browser, Person.OtherPassword)).Succeeds();
}
