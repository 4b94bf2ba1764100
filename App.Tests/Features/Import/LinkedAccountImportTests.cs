using System.Text;
using Microsoft.Data.Sqlite;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using OtpNet;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>What an import for a client does to the accounts here.</summary>
public sealed class LinkedAccountImportTests : LinkedImportTest
{
    private const string BackupCode = "7H2KQ-9XW4M";
    private const string Ida = $"id,totp_secret,backup_codes\n7,{Secret},{BackupCode}\n";
    private const string IdaWithoutFactor = "id\n7\n";

    private string Code => new Totp(Base32Encoding.ToBytes(Secret)).ComputeTotp(Now.UtcDateTime);

    [Fact]
    public async Task A_user_of_an_Identity_database_passes_a_hand_off_with_their_authenticator_and_a_recovery_code()
    {
        var path = Path.Combine(Site.Folder, "app.db");
        File.Copy(SamplePath("exports/identity-renamed.db"), path);
        await using var app = new SqliteConnection($"Data Source={path};Pooling=false");
        app.Open();
        await using var command = new SqliteCommand(
            $"INSERT INTO UserTokens VALUES ('1', '[AspNetUserStore]', 'RecoveryCodes', '{BackupCode};R8C3T-22BNV')", app);
        command.ExecuteNonQuery();

        await WriteAsync(await PlanFileAsync(path, ForShop));

        Assert.Equal("authenticator", await ProofAfterAsync("1", Code));
        Assert.Equal("backup_code", await ProofAfterAsync("1", BackupCode));
    }

    [Fact]
    public async Task Ids_are_exact_and_the_client_s_own_and_addresses_may_be_shared()
    {
        await ImportAsync("id,email\n7,max@example.com\n");
        await ImportAsync(IdaWithoutFactor, new() { Client = "forum" });

        await ImportAsync("id,email\n7,max@example.com\n007,max@example.com\nab,\nAB,\n", ForShop);
        await ImportAsync("id,email\nab,zoe@example.com\n");

        Assert.Equal("007 max@example.com; 7; 7 max@example.com; AB; ab", await LinkedAsync());
        Assert.Equal(7, (await UsersAsync()).Count);
    }

    [Fact]
    public async Task Roles_come_over_give_no_rights_and_are_not_limited_in_number()
    {
        var rows = Enumerable.Range(0, RolePolicies.MostRoles + 10).Select(n => $"{n},admin;Team {n}\n");

        await ImportAsync($"id,roles\n{string.Concat(rows)}", ForShop);

        Assert.All(await UsersAsync(), row => Assert.True(row.Roles.Count == 2 && !row.User.IsStaff));
    }

    [Fact]
    public async Task Each_client_has_its_own_roles_and_so_have_our_accounts()
    {
        const string File = "id,email,roles\n7,max@example.com,Billing\n";
        await ImportAsync(File);
        await ImportAsync(File, ForShop);

        var plan = await PlanAsync(File, new() { Client = "forum" });
        await WriteAsync(plan);

        var members = await Site.DbAsync(db => db.Memberships.Select(m => new { User = m.User.ClientId, Role = m.Role.ClientId }).ToListAsync());
        Assert.Equal(["Billing"], plan.NewRoles);
        Assert.Equal([(null, null), ("forum", "forum"), ("shop", "shop")], members.Select(m => (m.User, m.Role)).Order());
    }

    [Fact]
    public async Task Users_whose_UUIDs_the_file_spells_otherwise_are_asked_for_their_code()
    {
        await WriteAsync(await PlanFileAsync(SamplePath("faults/uuid-ids.csv"), ForShop));

        Assert.Equal("authenticator", await ProofAfterAsync("7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34", Code));
        Assert.Equal("authenticator", await ProofAfterAsync("c41e88d2-0a7b-4f3e-9d6c-5b1a0f2e3d47", Code));
    }

    [Fact]
    public async Task A_banned_user_whom_the_client_lets_in_again_gives_their_code()
    {
        await ImportAsync($"id,totp_secret,disabled\n7,{Secret},yes\n", ForShop);

        Assert.Equal("authenticator", await ProofAfterAsync("7", Code));
    }

    [Fact]
    public async Task An_account_that_a_hand_off_made_gets_the_factors_and_its_sign_ins_end()
    {
        var signedInAt = Now.ToUnixTimeSeconds();
        Assert.False((await HandOffAsync("7")).IsVisit);
        Pass(seconds: 1);

        var outcome = await ImportAsync(Ida, ForShop);

        Assert.Equal((0, 1), (outcome.Created, outcome.GivenFactors));
        Assert.Equal("ended", ClaimOf((await HandOffAsync("7", signedInAt)).Url, "outcome"));
        Assert.Equal("backup_code", await ProofAfterAsync("7", BackupCode));
    }

    [Fact]
    public async Task A_newer_file_brings_the_factor_of_a_user_who_has_enrolled_at_the_client_since()
    {
        await ImportAsync(IdaWithoutFactor, ForShop);

        await ImportAsync(Ida, ForShop);

        Assert.Equal("authenticator", await ProofAfterAsync("7", Code));
    }

    [Fact]
    public async Task An_account_with_a_factor_stays_as_it_is()
    {
        await ImportAsync(Ida, ForShop);

        await ImportAsync("id,email,totp_secret\n7,other@example.com,JBSWY3DPEHPK3PXP\n", ForShop);

        Assert.Single(await Site.AllAsync<Authenticator>());
        Assert.Equal("7 code", await LinkedAsync());
        Assert.Equal("authenticator", await ProofAfterAsync("7", Code));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_factor_that_was_reset_does_not_come_back_even_once_the_audit_log_has_forgotten(bool isHandedOffFirst)
    {
        await (isHandedOffFirst ? HandOffAsync("7") : Task.CompletedTask);
        await ImportAsync(Ida, ForShop);
        await Get<ServerConsole>().ResetAsync("shop:7").Succeeds();
        await ForgetAuditLogAsync();

        await AssertNotGivenAsync("7", "Have it enrol");
    }

    [Fact]
    public async Task Nor_does_the_file_s_factor_take_the_place_of_one_that_no_import_has_seen()
    {
        await HandOffAsync("7");
        await AddAuthenticatorAsync(await ImportedAsync("shop:7"));
        await Get<ServerConsole>().ResetAsync("shop:7").Succeeds();

        await AssertNotGivenAsync("7", "Have it enrol");
    }

    [Fact]
    public async Task A_deleted_account_stays_deleted_and_its_successor_does_not_get_its_factor()
    {
        await ImportAsync(Ida, ForShop);
        await Get<ScriptedChanges>().DeleteAsync("shop:7").Succeeds();
        await ForgetAuditLogAsync();
        await AssertNotGivenAsync("", "not brought back");

        await HandOffAsync("7");

        await AssertNotGivenAsync("7 blocked", "Have it enrol");
    }

    [Fact]
    public async Task An_import_does_not_unblock_a_user_who_was_deleted_with_a_factor_that_no_import_saw()
    {
        await HandOffAsync("7");
        var id = await Site.DbAsync(db => db.ClientLogins.Select(login => login.UserId).SingleAsync());
        await AddAuthenticatorAsync(new Person(Site, id, ""), new TotpKey(new byte[20]));
        await Get<ScriptedChanges>().DeleteAsync("shop:7").Succeeds();
        await ForgetAuditLogAsync();

        await ImportAsync(IdaWithoutFactor, ForShop);
        await HandOffAsync("7");

        Assert.Equal("7 blocked", await LinkedAsync());
    }

    [Fact]
    public async Task A_deleted_account_that_never_had_a_factor_comes_back_only_for_the_file_s()
    {
        await ImportAsync(IdaWithoutFactor, ForShop);
        await Get<ScriptedChanges>().DeleteAsync("shop:7").Succeeds();
        Assert.Equal(0, (await ImportAsync(IdaWithoutFactor, ForShop)).Created);

        await ImportAsync(Ida, ForShop);

        Assert.Equal("7 code", await LinkedAsync());
    }

    [Fact]
    public async Task An_unknown_client_and_options_that_give_rights_or_passwords_are_refused()
    {
        (ImportOptions Options, string Start)[] refused =
        [
            (new() { Client = "Shop" }, "There is no client 'Shop' in TwoFactor:Clients. It has: shop, forum."),
            (ForShop with { Invite = true }, "--invite cannot"),
            (ForShop with { AdminRole = "Staff" }, "--admin-role cannot"),
            (ForShop with { HashConfig = "" }, "--hash-config cannot"),
        ];

        foreach (var (options, start) in refused)
        {
            Assert.StartsWith(start, (await PlanAsync(Ida, options)).Failure, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task The_command_names_users_without_an_address_by_client_and_id()
    {
        var path = Path.Combine(Site.Folder, "users.csv");
        File.WriteAllText(path, $"id,email,totp_secret\n7,nobody,{Secret}\n8,,short\n");
        var program = Path.Combine(AppContext.BaseDirectory, "twofactor.dll");
        await Site.ExecuteAsync("DELETE FROM ClientRecords");

        var output = await Tools.RunAsync("dotnet", [program, "import", path, "--client", "shop", "--skip-invalid", .. Site.Arguments]);

        Assert.Contains("New accounts linked to shop: 2", output, StringComparison.Ordinal);
        Assert.Contains("Note on 1 (shop:7): The address is left out", output, StringComparison.Ordinal);
        Assert.Contains("Row 3 (shop:8), column totp_secret", output, StringComparison.Ordinal);
        Assert.Contains("Blocked until a reset: 1.", output, StringComparison.Ordinal);
        Assert.Contains("The client shop is now connected", output, StringComparison.Ordinal);
        Assert.DoesNotContain("password", output, StringComparison.OrdinalIgnoreCase);
        Assert.Equal("7 code; 8 blocked", await LinkedAsync());
    }

    private static string ClaimOf(string verdictUrl, string name) =>
        new JsonWebToken(verdictUrl.Split("verdict=")[1]).GetClaim(name).Value;

    private Task<int> ForgetAuditLogAsync() => Site.DbAsync(db => db.AuditEvents.ExecuteDeleteAsync());

    private async Task AssertNotGivenAsync(string accounts, string words)
    {
        var plan = await PlanAsync(Ida, ForShop);
        Assert.Null((await WriteAsync(plan)).Failure);

        var note = Assert.Single(plan.UserNotes);
        Assert.Equal(["shop:7"], note.First);
        Assert.Contains(words, note.Text, StringComparison.Ordinal);
        Assert.Equal(accounts, await LinkedAsync());
    }

    private Caller NewCaller() => NewBrowser().Caller with { Bindings = [Tokens.Hash(Tokens.New())] };

    private async Task<string> ProofAfterAsync(string subject, string code)
    {
        var caller = NewCaller();
        var way = await HandOffAsync(subject, caller: caller);
        var visitor = caller.In(VisitKey.Parse(way.Url.Split($"{VisitKey.Parameter}=")[^1])!);
        await Get<VisitCodeStep>().SubmitAnswerAsync(visitor, code).Succeeds();
        return ClaimOf(await Get<Visits>().GoOnAsync(visitor), "proof");
    }

    private Task<HandOffAnswer> HandOffAsync(string subject, long? signedInAt = null, Caller? caller = null)
    {
        var shop = new ClientApp(Site, "shop") { Key = ShopKey };
        var origin = Site.Settings.FindClient("shop")!.Origin;
        var token = shop.Sign(shop.Claims(new { sub = subject, origin, signed_in_at = signedInAt ?? shop.Now }));
        return Get<HandOffs>().TakeAsync(caller ?? NewCaller(), token);
    }
}
