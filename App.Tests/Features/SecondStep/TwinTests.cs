using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>The import has Max's factor under his user name, and the app knows him as 42.</summary>
public sealed class TwinTests : SecondStepTest
{
    private const string Secret = "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP";

    private Customer Listed => new(Site, Shop, "42") { Email = Max };

    [Fact]
    public async Task The_twin_is_blocked_and_named_until_an_admin_joins_the_two_and_then_has_the_factor()
    {
        var (roster, admin) = (await RosterAsync(), (await AdminAsync()).Browser);
        await ImportAndSyncAsync($"max,{Max},{Secret}");
        Assert.Equal((Judgement.Held, CodePage), ((await roster.RefreshAsync()).Judge(Listed), await OutcomeAsync(Listed)));
        Assert.True(await DoctorObjectsAsync());

        await using var tab = new Tab(Site, admin, Paths.Admin);
        await tab.SeesAsync("probably shop:42");
        await tab.PressAsync("Join 1 by address");
        await tab.EventuallyAsync(() => Assert.DoesNotContain("probably", tab.Text, StringComparison.Ordinal));

        var code = new Person(Site, Guid.Empty, "") { Secret = OtpNet.Base32Encoding.ToBytes(Secret) }.NextCode();
        var verdict = await (await Listed.SignInAsync(NewBrowser())).PassAsync(code);
        Assert.Equal((Judgement.Passes, 1), ((await roster.RefreshAsync()).Judge(Listed, verdict), roster.Accounts.Count));
        Assert.False(await DoctorObjectsAsync());
    }

    [Fact]
    public async Task Kept_apart_the_twin_needs_no_factor_for_good_and_the_other_is_erased_like_any_that_is_gone()
    {
        var admin = (await AdminAsync()).Browser;
        await ImportAndSyncAsync($"max,{Max},{Secret}");
        var roster = await RosterAsync();

        await Get<Twins>().KeepApartAsync(admin, await SeenAsync(admin)).Succeeds();

        Pass(days: 30);
        await SyncAsync();
        Assert.Equal((Judgement.Passes, "none"), ((await roster.RefreshAsync()).Judge(Listed), await OutcomeAsync(Listed)));
        Assert.Single(await Site.AllAsync<User>(), user => user.Email == Max);
        Assert.False(await DoctorObjectsAsync());
    }

    [Fact]
    public async Task Until_then_the_imported_account_keeps_its_address_and_a_twin_that_is_reset_is_not_blocked_again()
    {
        await ImportAndSyncAsync($"max,{Max},{Secret}");

        await Get<ServerConsole>().ResetAsync("shop:42").Succeeds();
        Pass(days: 31);
        await SyncAsync();

        Assert.Equal("none", await OutcomeAsync(Listed));
        Assert.Equal(2, (await Site.AllAsync<User>()).Count(user => user.Email == Max));
    }

    [Fact]
    public async Task Two_imported_accounts_with_one_address_are_not_joined_to_anybody()
    {
        var admin = (await AdminAsync()).Browser;
        await ImportAndSyncAsync($"max,{Max},{Secret}", $"moritz,{Max},KBSWY3DPEHPK3PXPKBSWY3DPEHPK3PXP");

        await Get<Twins>().JoinAsync(admin, await SeenAsync(admin)).Succeeds();

        Assert.Equal((2, 4), ((await SeenAsync(admin)).Count, (await RosterAsync()).EntryOf("42")!.Status));
    }

    [Fact]
    public async Task One_that_the_directory_has_listed_before_or_that_has_no_factor_is_only_gone()
    {
        var list = await ImportAndSyncAsync($"42,{Max},{Secret}", "43,bea@example.com,");
        list.Users = [new { sub = "1", email = Max }, new { sub = "2", email = "bea@example.com" }];

        await SyncAsync();

        Assert.DoesNotContain(await Site.AllAsync<User>(), user => user.BlockedAt is not null);
        Assert.False(await DoctorObjectsAsync());
    }

    [Fact]
    public async Task Only_an_admin_decides_and_only_on_what_they_have_seen()
    {
        var ((_, admin), (_, user)) = (await AdminAsync(), await EnrolledAsync("eve@example.com"));
        await ImportAndSyncAsync($"max,{Max},{Secret}");
        var seen = await SeenAsync(admin);

        await Get<Twins>().ListAsync(user).IsRefused(Reason.NotAdmin);
        await Get<Twins>().KeepApartAsync(user, seen).IsRefused(Reason.NotAdmin);
        await Get<Twins>().JoinAsync(user, seen).IsRefused(Reason.NotAdmin);
        await Get<Twins>().KeepApartAsync(admin, new HashSet<Guid>()).IsRefused(Reason.ChangedMeanwhile);
        await Get<Twins>().JoinAsync(admin, seen).Succeeds();
        await Get<Twins>().KeepApartAsync(admin, seen).IsRefused(Reason.ChangedMeanwhile);
    }

    private async Task<HashSet<Guid>> SeenAsync(Browser admin) => [.. (await Get<Twins>().ListAsync(admin)).Value().Select(suspect => suspect.Imported.Id)];

    private async Task<bool> DoctorObjectsAsync() =>
        (await Site.DbAsync(Get<ClientDoctor>().ExamineAsync)).Exists(diagnosis => diagnosis is { Subject: "Clients", Health: Health.Problem });

    private Task<SyncReport> SyncAsync() => Get<DirectorySync>().RunAsync(Site.Settings.Clients[0]);

    private async Task<UserList> ImportAndSyncAsync(params string[] rows)
    {
        await Site.ImportForShopAsync(["id,email,totp_secret", .. rows]);
        var list = new UserList(Site, Shop) { Users = [new { sub = "42", email = Max }] };
        Assert.Equal(1, (await SyncAsync()).Listed);
        return list;
    }
}
