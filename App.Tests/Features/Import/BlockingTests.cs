using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>No import for a client leaves a user who has a factor as one who has none.</summary>
public sealed class BlockingTests : UpdateTest
{
    private const string TextMessages = "id,email,other_factor\n1,ann@example.com,sms\n";

    private static readonly ImportOptions _skipping = ForShop with { SkipInvalid = true };

    [Fact]
    public async Task A_factor_that_cannot_come_over_blocks_its_account_once_and_is_listed()
    {
        var file = Sample("faults/text-message-factor.csv");
        Assert.False((await PlanAsync(file, ForShop)).CanRun);
        var plan = await PlanAsync(file, _skipping);

        await WriteAsync(plan);
        await ImportAsync(file, _skipping);

        Assert.Equal("1 ann@example.com blocked; 2 bob@example.com", await LinkedAsync());
        Assert.StartsWith("shop:1: The user's second factor does not come over", NotesOf(plan), StringComparison.Ordinal);
        Assert.Single(await AuditKindsAsync(), "UserBlocked");
    }

    [Theory]
    [InlineData("id,totp_secret\n7,short\n")]
    [InlineData("id,two_factor_enabled\n7,true\n")]
    [InlineData("id,two_factor_enabled\n7,perhaps\n")]
    [InlineData($"id,backup_codes\n7,{Codes}\n")]
    [InlineData($"id,totp_secret,totp_digits\n7,{Secret},12\n")]
    [InlineData($"id,totp_secret\n7,\n7,{Secret}\n")]
    [InlineData($"id,totp_secret\n7,{Secret}\n7,{OtherSecret}\n7,\n")]
    [InlineData("""[{"id": 7, "mfa_factors": [{"phone": {"value": "+15555550100"}}]}]""")]
    public async Task So_does_any_other_skipped_row_with_a_sign_of_a_factor(string file)
    {
        var outcome = await ImportAsync(file, _skipping);

        Assert.Equal((1, "7 blocked"), (outcome.Blocked, await LinkedAsync()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_account_that_is_here_without_a_factor_is_blocked_and_its_sign_ins_end(bool update)
    {
        var ann = await ArrivedAsync(new OldUser("1", "ann@example.com") { Roles = "Billing" }, ForShop);
        var before = await RowOfAsync(ann);

        await ImportAsync("id,email,other_factor,roles\n1,thief@example.com,sms,\n", _skipping with { Update = update });

        var after = await RowOfAsync(ann);
        Assert.Equal(("1 ann@example.com blocked", "Billing"), (await LinkedAsync(), await RolesOfAsync(ann)));
        Assert.NotEqual(before.ClientLogin!.Stamp, after.ClientLogin!.Stamp);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Only_a_file_with_a_working_factor_lifts_the_block_and_none_moves_the_address(bool update)
    {
        var options = _skipping with { Update = update };
        await ImportAsync(TextMessages, _skipping);

        await ImportAsync("id,email,totp_secret\n1,thief@example.com,\n", options);
        Assert.Equal("1 ann@example.com blocked", await LinkedAsync());

        await ImportAsync($"id,email,totp_secret\n1,ann@example.com,{Secret}\n", options);
        Assert.Equal("1 ann@example.com code", await LinkedAsync());
    }

    [Fact]
    public async Task An_account_that_has_a_factor_or_was_reset_is_not_blocked()
    {
        await ArrivedAsync(new OldUser("1", "ann@example.com") { Secret = Secret }, ForShop);

        await ImportAsync(TextMessages, _skipping);
        Assert.Equal("1 ann@example.com code", await LinkedAsync());

        await Get<ServerConsole>().ResetAsync("shop:1").Succeeds();
        await ImportAsync(TextMessages, _skipping);
        Assert.Equal("1 ann@example.com", await LinkedAsync());
    }

    [Theory]
    [InlineData($",Ida,{Secret}", false)]
    [InlineData("1.23E+17,Ida,short", false)]
    [InlineData($"7,Berg,Ida,{Secret}", false)]
    [InlineData("7,Ida", false)]
    [InlineData(",Ida,", true)]
    public async Task A_row_that_may_have_a_factor_and_has_no_sure_id_cannot_be_skipped(string row, bool canRun)
    {
        var plan = await PlanAsync($"id,name,totp_secret\n8,Ben,\n{row}\n9,Bo,\n", _skipping);

        Assert.Equal((1, canRun), (plan.BadRows.Count, plan.CanRun));
    }

    [Theory]
    [InlineData("other_factor", "sms")]
    [InlineData("TwoFactorEnabled", "1")]
    [InlineData("otp_secret", Secret)]
    [InlineData("legacy_mfa_seed", Secret)]
    [InlineData("encrypted_otp_secret", "bWFkZSB1cCBhbmQgbm90IHJlYWxseSBlbmNyeXB0ZWQ=")]
    public async Task A_column_of_factors_cannot_be_ignored_but_can_block(string column, string value)
    {
        var file = $"id,{column}\n7,{value}\n8,\n";

        var ignored = await PlanAsync(file, _skipping with { Columns = [new(column, UserField.Ignore)] });
        await ImportAsync(file, _skipping with { Columns = [new(column, UserField.OtherFactor)] });

        Assert.Contains("cannot be ignored", ignored.Failure, StringComparison.Ordinal);
        Assert.Equal("7 blocked; 8", await LinkedAsync());
    }

    [Theory]
    [InlineData("shop")]
    [InlineData(null)]
    public async Task Backup_codes_that_cannot_be_used_do_not_cost_the_authenticator(string? client)
    {
        var plan = await PlanFileAsync(SamplePath("faults/hashed-backup-codes.csv"), new() { Client = client });

        Assert.Null((await WriteAsync(plan)).Failure);
        Assert.Contains("The backup codes stay behind", NotesOf(plan), StringComparison.Ordinal);
        Assert.Single(await Site.AllAsync<Authenticator>());
        Assert.Empty(await Site.AllAsync<BackupCodeSet>());
    }

    [Fact]
    public async Task Only_a_finished_import_connects_its_client()
    {
        await Site.ExecuteAsync("DELETE FROM ClientRecords");
        var plan = await PlanAsync($"id\n{string.Join('\n', Enumerable.Range(1, 150))}\n", ForShop);
        using var stop = new CancellationTokenSource();
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Get<ImportWriter>().WriteAsync(plan, null, Origin.CommandLine, _ => { }, stop.Token));
        Assert.False(await IsConnectedAsync("shop"));

        var outcome = await WriteAsync(plan);

        Assert.Equal((true, true, false), (outcome.HasConnected, await IsConnectedAsync("shop"), await IsConnectedAsync("forum")));
        Assert.Empty(outcome.Unconnected);
    }

    private Task<bool> IsConnectedAsync(string client) => Site.DbAsync(async db => await ClientConnections.FindConnectedAsync(db, client) is not null);
}
