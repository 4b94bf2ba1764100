using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Components.Common.Words;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>What is special to one kind of file.</summary>
public sealed class SourceTests : ImportTest
{
    private const string DjangoUser = """{"model": "shop.member", "pk": 1, "fields": {"password": "", "last_login": null, "username": "max", "email": "max@example.com", "groups": [["Billing"]]}}""";

    [Fact]
    public async Task A_database_in_WAL_mode_is_read_and_nothing_is_left_beside_it()
    {
        var folder = Directory.CreateDirectory(Path.Combine(Site.Folder, "old app #1")).FullName;
        var path = Path.Combine(folder, "app.db");
        File.Copy(SamplePath("exports/identity-wal-mode.db"), path);

        var plan = await PlanFileAsync(path);

        Assert.Equal(1, plan.WithAuthenticator);
        Assert.Equal([path], Directory.GetFiles(folder));
    }

    [Fact]
    public async Task A_ban_that_is_only_in_the_wal_file_counts_while_the_app_runs_and_after_it_was_killed()
    {
        var live = Path.Combine(Site.Folder, "live.db");
        var killed = Path.Combine(Directory.CreateDirectory(Path.Combine(Site.Folder, "killed")).FullName, "app.db");
        await using var app = Database(
            live,
            "PRAGMA journal_mode = WAL; UPDATE Users SET LockoutEnd = '9999-12-31 00:00:00+00:00'");
        File.Copy(live, killed);
        File.Copy($"{live}-wal", $"{killed}-wal");

        Assert.Equal(1, (await PlanFileAsync(live)).Disabled);
        Assert.Equal(1, (await PlanFileAsync(killed)).Disabled);
        Assert.Equal(2, Directory.GetFiles(Path.GetDirectoryName(killed)!).Length);
    }

    [Fact]
    public async Task Claims_and_roles_are_found_by_their_columns_and_another_telling_table_is_asked_about()
    {
        var path = Path.Combine(Site.Folder, "app.db");
        await using var app = Database(path, """
            CREATE TABLE c (user_id, claim_type, claim_value);
            INSERT INTO c VALUES (1, 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims/givenname', 'Ida'), (1, 'family_name', 'Berg');
            CREATE TABLE r (id, name, normalized_name); INSERT INTO r VALUES (5, 'Billing', 'BILLING');
            CREATE TABLE m (user_id, role_id); INSERT INTO m VALUES (1, 5);
            CREATE TABLE bans (user_id, until); INSERT INTO bans VALUES (1, '2124-01-01');
            """);
        Assert.Equal("bans.until", Assert.Single((await PlanFileAsync(path)).OpenColumns).Profile.Name);

        var ida = Assert.Single(UsersOf(await PlanFileAsync(path, Mapped("bans.until=disabled_until"))));

        Assert.Equal(("Ida Berg", "Billing", true), (ida.Name, ida.Roles.Single(), ida.Disabled));
    }

    [Theory]
    [InlineData("otp_email.emaildevice", "\"confirmed\": true", 1)]
    [InlineData("otp_email.emaildevice", "\"confirmed\": false", 0)]
    [InlineData(
        "otp_totp.totpdevice",
        "\"confirmed\": true, \"t0\": 5, \"key\": \"6d61646555705365637265743031323334353637\"",
        1)]
    public async Task A_Django_device_that_cannot_come_over_is_a_problem_once_confirmed(
        string model, string fields, int problems)
    {
        var max = await OnlyUserAsync(
            $$$"""[{"model": "{{{model}}}", "fields": {"user": ["max"], {{{fields}}} }}, {{{DjangoUser}}}]""");

        Assert.Equal(problems, max.Problems.Count);
        Assert.Equal(["Billing"], max.Roles);
    }

    [Fact]
    public async Task Another_Django_model_that_tells_of_a_factor_is_asked_about()
    {
        var plan = await PlanAsync($$$"""[{{{DjangoUser}}}, {"model": "mfa.authenticator", "pk": 1, "fields": {"user": 1, "type": "totp"}}]""");

        Assert.Equal("mfa.authenticator.type", Assert.Single(plan.OpenColumns).Profile.Name);
    }

    [Fact]
    public async Task Auth0_s_address_may_be_only_among_the_identifiers_and_a_text_message_factor_is_a_problem()
    {
        var max = await OnlyUserAsync("""
            {"identifiers": [{"type": "email", "value": "max@example.com"}], "mfa_factors": [{"phone": {"value": "+15555550100"}}]}
            """);

        Assert.Equal(("max@example.com", "mfa_factors.phone.value"), (max.Email, max.Problems.Single().Column));
    }

    [Fact]
    public async Task Long_odd_and_many_groups_block_nobody_and_stay_apart()
    {
        var deep = string.Concat(Enumerable.Repeat("/Department", 6));
        string[] odd = [$"/North{deep}", $"/South{deep}", "/Sales, EMEA", "/Sales; EMEA"];
        var users = Enumerable.Range(0, 210)
            .Select(n => new { email = $"user{n}@example.com", enabled = true, groups = odd.Append($"/Team {n}") });

        var plan = await PlanAsync(JsonSerializer.Serialize(new { realm = "shop", users }), new(AdminRole: "Team 209"));
        var outcome = await WriteAsync(plan);

        Assert.Equal(210, outcome.Created);
        Assert.Equal(214, plan.NewRoles.Count);
        Assert.Equal(5, (await UsersAsync()).Single(row => row.User.IsAdmin).Roles.Count);
    }

    [Fact]
    public async Task A_spreadsheet_that_unpacks_to_too_much_is_refused_unread()
    {
        var path = Path.Combine(Site.Folder, "users.xlsx");
        File.Copy(SamplePath("exports/users.xlsx"), path);
        using (var archive = ZipFile.Open(path, ZipArchiveMode.Update))
        {
            using var entry = archive.CreateEntry("xl/sharedStrings.xml").Open();
            entry.Write(new byte[20_000_000]);
        }

        Assert.Contains("unpacks to more than", (await PlanFileAsync(path)).Failure, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Progress_has_a_count_and_the_time_left_at_its_pace()
    {
        var plan = await PlanAsync(
            "email\n" + string.Concat(Enumerable.Range(0, 1500).Select(n => $"user{n}@example.com\n")));
        List<string> shown = [];

        await Get<ImportCheck>().PlanAsync(plan.Path, plan.Options, Show, CancellationToken.None);

        Assert.Contains("Read 1000…", shown);
        Assert.Contains("Checked 1000 of 1500… about 30 seconds left", shown);

        void Show(ImportProgress progress)
        {
            shown.Add(ImportFigures.Of(progress));
            Pass(minutes: 1);
        }
    }

    [Theory]
    [InlineData(
        "CREATE TABLE account_otp_keys (id, key); INSERT INTO account_otp_keys VALUES (1, 'x')",
        "account_otp_keys")]
    [InlineData("CREATE TABLE banned_users (user_id); INSERT INTO banned_users VALUES (1)", "banned_users")]
    [InlineData("CREATE TABLE user_facts (user_id, status); INSERT INTO user_facts VALUES (1, 2)", "user_facts.status")]
    [InlineData("UPDATE UserTokens SET UserId = 'another key'", "AuthenticatorKey without a user")]
    public async Task A_table_that_may_tell_of_factors_or_bans_stops_the_import_until_it_is_ignored(
        string change, string name)
    {
        var path = Path.Combine(Site.Folder, "app.db");
        await using var app = Database(path, change);

        var asked = await PlanFileAsync(path);
        var ignored = await PlanFileAsync(path, Mapped($"{name}=ignore"));

        Assert.Equal(name, Assert.Single(asked.OpenColumns).Profile.Name);
        Assert.Contains(name, ignored.LeftBehind);
        Assert.Null(ignored.Failure);
    }

    [Theory]
    [InlineData("""{"users": [{"email": "max@example.com"}], "bans": [{"email": "max@example.com"}]}""", "bans")]
    [InlineData(
        $$$"""[{{{DjangoUser}}}, {"model": "shop.profile", "pk": 1, "fields": {"is_banned": true}}]""",
        "shop.profile")]
    [InlineData(
        $$$"""[{{{DjangoUser}}}, {"model": "otp_totp.totpdevice", "fields": {"user": ["+1555"], "confirmed": true}}]""",
        "otp_totp.totpdevice without a user")]
    public async Task So_does_a_list_in_JSON_that_cannot_be_matched_to_the_users(string json, string name)
    {
        var asked = await PlanAsync(json);
        var mapped = await PlanAsync(json, Mapped($"{name}=disabled"));

        Assert.Equal(name, Assert.Single(asked.OpenColumns).Profile.Name);
        Assert.False(mapped.CanRun);
    }

    [Theory]
    [InlineData("""<c r="E2" t="e"><v>#REF!</v></c>""", "Cell E2 holds an error")]
    [InlineData("""<c r="E2"><f>A2</f><v></v></c>""", "Cell E2 holds an error, or a formula")]
    [InlineData("""</row><row r="1048576"><c r="ALK1048576"><v>1</v></c>""", "as far as cell ALK1048576")]
    [InlineData("""</row><row r="2000000000">""", "as far as cell A2000000000")]
    public async Task A_cell_that_lacks_its_value_or_lies_far_out_is_named(string cell, string cause)
    {
        var path = Path.Combine(Site.Folder, "users.xlsx");
        File.Copy(SamplePath("exports/users.xlsx"), path);
        using (var archive = ZipFile.Open(path, ZipArchiveMode.Update))
        {
            using var sheet = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var xml = new StreamReader(sheet).ReadToEnd().Replace("</row></sheetData>", $"{cell}</row></sheetData>");
            sheet.Position = 0;
            sheet.Write(Encoding.UTF8.GetBytes(xml));
        }

        Assert.Contains(cause, (await PlanFileAsync(path)).Failure, StringComparison.Ordinal);
    }

    /// <summary>An Identity database with one user, still open after a change.</summary>
    private static SqliteConnection Database(string path, string change)
    {
        File.Copy(SamplePath("exports/identity-renamed.db"), path);
        var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(change, connection);
        command.ExecuteNonQuery();
        return connection;
    }
}
