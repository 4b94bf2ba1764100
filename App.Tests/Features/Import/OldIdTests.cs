using System.Text;
using System.Text.Json;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Import;

public sealed class OldIdTests : ImportTest
{
    private const string MaxId = "3F2504E0-4F89-11D3-9A0C-0305E82C3301";

    private static readonly string _file =
        $"id,username,email,password_hash\n{MaxId},Mäx.M,max@example.com,{Hash}\n7,bea,bea@example.com,{Hash}\n";

    private protected override (string, string?)[] Settings => Site.WithApp;

    [Fact]
    public async Task An_app_is_told_the_old_id_and_user_name()
    {
        await ImportAsync(_file);
        var browser = await NewBrowser().SignInAsync(await ImportedAsync());

        var identity = (await Get<AppAccess>().AdmitAsync(browser, Site.Settings.Apps[0])).Value();

        Assert.Equal((MaxId, "Mäx.M"), (identity.ExternalId, identity.Username));
    }

    [Theory]
    [InlineData(MaxId, "max@example.com")]
    [InlineData("4f89", "max@example.com")]
    [InlineData("MÄX.m", "max@example.com")]
    [InlineData("7", "bea@example.com")]
    public async Task An_admin_finds_an_account_by_them(string search, string email)
    {
        await ImportAsync(_file);
        var (_, admin) = await AdminAsync();

        var page = await Get<UserDirectory>().SearchAsync(admin, new UserFilter(Search: search));

        Assert.Equal(email, Assert.Single(page.Value().Rows).User.Email);
    }

    [Fact]
    public async Task The_report_has_them_after_its_earlier_columns()
    {
        await ImportAsync(_file);
        var (_, admin) = await AdminAsync();
        using var report = new MemoryStream();

        await (await Get<Exports>().UsersAsync(admin)).Value().WriteAsync(report, CancellationToken.None);

        var lines = Encoding.UTF8.GetString(report.ToArray()).Split("\r\n");
        Assert.EndsWith("\"passkey_required_from\",\"external_id\",\"username\",\"help_desk\",\"client\"", lines[0], StringComparison.Ordinal);
        Assert.EndsWith("\"7\",\"bea\",\"no\",\"\"", lines[2], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Running_a_file_again_brings_nobody_back_and_makes_no_twin(bool hasIds)
    {
        var options = hasIds ? new ImportOptions() : Mapped("id=ignore");
        await ImportAsync(_file, options);
        await DeleteAsync("bea@example.com");
        await MoveAsync("max@example.com", "moved@example.com");

        var plan = await PlanAsync(_file, options);
        await WriteAsync(plan);

        Assert.Equal((0, 1, 1), (plan.New, plan.Existing, plan.Deleted));
        Assert.Equal(["bea@example.com"], plan.UserNotes.Single(note => note.Text.Contains("deleted")).First);
        Assert.Equal(["ada@example.com", "moved@example.com"], (await UsersAsync()).Select(row => row.User.Email));
        Assert.DoesNotContain(
            "bea@",
            JsonSerializer.Serialize(await Site.AllAsync<ImportRecord>()),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("7", false)]
    [InlineData("7", true)]
    [InlineData("007", true)]
    [InlineData("7.0", true)]
    [InlineData("+7", false)]
    [InlineData("00000000000000000000000000000007", false)]
    [InlineData("3f2504e04f8911d39a0c0305e82c3301", false)]
    public async Task An_old_id_never_passes_to_another_account(string id, bool afterDeletion)
    {
        await ImportAsync(_file);
        if (afterDeletion)
        {
            await DeleteAsync("bea@example.com");
        }

        var plan = await PlanAsync($"id,email\n{id},eve@example.com\n8,zoe@example.com\n", new(SkipInvalid: true));
        await WriteAsync(plan);

        Assert.Contains("for good", Assert.Single(plan.Problems).Cause, StringComparison.Ordinal);
        Assert.DoesNotContain(await UsersAsync(), row => row.User.Email == "eve@example.com");
    }

    [Fact]
    public async Task Of_two_imports_that_were_checked_together_only_one_gets_an_id()
    {
        var first = await PlanAsync("id,email\n7,bea@example.com\n");
        var second = await PlanAsync("id,email\n7,eve@example.com\n");

        await WriteAsync(first);
        var outcome = await WriteAsync(second);

        Assert.Equal((0, null), (outcome.Created, outcome.Failure));
    }

    [Fact]
    public async Task Two_rows_with_one_id_are_both_problems()
    {
        var plan = await PlanAsync("id,email\nabc,bea@example.com\nABC,eve@example.com\n");

        Assert.Equal([2, 3], plan.Problems.Select(problem => problem.Row));
    }

    [Fact]
    public async Task An_import_from_before_the_records_is_known_after_the_upgrade_and_can_be_updated()
    {
        await ImportAsync(_file, Mapped("id=ignore", "username=ignore"));
        await DeleteAsync("bea@example.com");
        await MoveAsync("max@example.com", "moved@example.com");
        await UpgradeFromBeforeRecordsAsync();

        var plan = await PlanAsync($"id,email,roles\n{MaxId},max@example.com,Billing\n7,bea@example.com,\n", new() { Update = true });
        var outcome = await WriteAsync(plan);

        var max = (await UsersAsync()).Single(row => !row.User.IsAdmin);
        Assert.Equal((0, 1, 1, null), (outcome.Created, outcome.Updated, plan.Deleted, outcome.Failure));
        Assert.Equal(("moved@example.com", "Billing"), (max.User.Email, max.Roles.Single()));
    }

    [Fact]
    public async Task A_later_file_gives_no_old_id_and_says_what_does()
    {
        await ImportAsync(_file, Mapped("id=ignore", "username=ignore"));

        var plan = await PlanAsync(_file);
        await WriteAsync(plan);

        Assert.Contains("users link", Assert.Single(plan.UserNotes).Text, StringComparison.Ordinal);
        Assert.Equal([(null, null), (null, null)], (await UsersAsync()).Select(row => (row.User.ExternalId, row.User.Username)));
    }

    [Fact]
    public async Task An_account_that_no_import_made_gets_no_id_and_one_that_has_an_id_keeps_it()
    {
        await NewPersonAsync();
        await ImportAsync("id,email\n1,bea@example.com\n");

        var plan = await PlanAsync(_file);
        await WriteAsync(plan);

        Assert.Equal(2, plan.UserNotes.Single().Count);
        Assert.Equal(
            [("1", null), (null, null)],
            (await UsersAsync()).Select(row => (row.User.ExternalId, row.User.Username)));
    }

    [Fact]
    public async Task An_account_that_has_moved_to_another_row_s_address_is_updated_from_its_own_row()
    {
        await ImportAsync($"email,password_hash\nmax@example.com,{Hash}\n");
        await MoveAsync("max@example.com", "bea@example.com");

        await ImportAsync("id,email,roles\n2,bea@example.com,Audit\n1,max@example.com,Billing\n", new() { Update = true });

        Assert.Equal(["Billing"], Assert.Single(await UsersAsync()).Roles);
    }

    private async Task DeleteAsync(string email)
    {
        var (_, admin) = await AdminAsync();
        await Get<UserChanges>().DeleteAsync(admin, (await ImportedAsync(email)).Id).Succeeds();
    }

    private async Task MoveAsync(string from, string to)
    {
        var browser = await NewBrowser().SignInAsync(await ImportedAsync(from));
        await Get<EmailChange>().RequestAsync(browser, to).Succeeds();
        await Get<EmailConfirmation>()
            .ConfirmAsync(browser, await Site.TokenAsync(to, "Confirm"), password: "")
            .Succeeds();
    }
}
