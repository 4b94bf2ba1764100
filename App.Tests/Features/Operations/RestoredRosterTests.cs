using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.Operations;

public sealed class RestoredRosterTests : RestoreTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_account_that_was_joined_to_its_user_since_the_backup_stays_theirs(bool backupHasTwin)
    {
        var max = new Customer(Site, Shop, "42") { Email = Max };
        await Site.ImportForShopAsync(["id,email,totp_secret", $"max,{Max},JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP"]);
        var early = await BackUpAsync();
        _ = new UserList(Site, Shop) { Users = [new { sub = "42", email = Max }] };
        await Get<DirectorySync>().RunAsync(Site.Settings.Clients[0]);
        var late = await BackUpAsync();
        var admin = (await AdminAsync()).Browser;
        await Get<Twins>().JoinAsync(admin, (await Get<Twins>().ListAsync(admin)).Value().Select(suspect => suspect.Imported.Id).ToHashSet()).Succeeds();

        await RestoreAsync(backupHasTwin ? late : early);

        await ConnectAsync();
        Assert.Equal((1, CodePage), ((await RosterAsync()).EntryOf("42")?.Status, await OutcomeAsync(max)));
    }

    [Fact]
    public async Task An_account_that_a_restore_brings_back_takes_the_place_of_what_stayed_of_it()
    {
        var max = await CustomerAsync();
        var backup = await BackUpAsync();
        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();

        await RestoreAsync(backup);

        await ConnectAsync();
        Assert.Equal(Judgement.Passes, (await RosterAsync()).Judge(max, (await max.SignInAsync(NewBrowser())).Verdict!));
        Assert.Empty((await RosterAsync()).Accounts);
    }

    [Fact]
    public async Task A_backup_from_before_the_client_was_connected_voids_its_sign_ins_too()
    {
        await Site.ExecuteAsync("DELETE FROM ClientRecords");
        var backup = await BackUpAsync();
        await ConnectAsync();
        await CustomerAsync();

        await RestoreAsync(backup, isLost: true);

        await ConnectAsync();
        Assert.Equal(Seconds, (await RosterAsync()).Void);
    }
}
