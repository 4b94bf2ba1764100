using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>Which table of a database is read, and which others count as its users'.</summary>
[Trait("Database", "Sqlite")]
public sealed class DatabaseTablesTests : LinkedImportTest
{
    private const string Users = """
        CREATE TABLE users (id, email, password); INSERT INTO users VALUES (1, 'ann@example.com', '');
        """;

    private const string UsersAndAdmins = Users + """
        CREATE TABLE admin_users (id, email, password); INSERT INTO admin_users VALUES (1, 'root@example.com', '');
        CREATE TABLE roles (id, name); INSERT INTO roles VALUES (1, 'Reader');
        CREATE TABLE admin_roles (id, name); INSERT INTO admin_roles VALUES (1, 'Owner');
        """;

    [Theory]
    [InlineData("activeadmin.db", null, "admin_users (1 row), users (3 rows)")]
    [InlineData("activeadmin.db", "shop", "admin_users (1 row), users (3 rows)")]
    [InlineData("strapi-roles.db", null, "admin_users (2 rows), up_users (3 rows)")]
    public async Task Several_tables_of_users_are_named_with_their_counts(string file, string? client, string tables)
    {
        var plan = await PlanFileAsync(SamplePath($"faults/{file}"), new() { Client = client });

        Assert.Equal(ImportNeed.Table, plan.Stop?.Need);
        Assert.Contains(tables, plan.Failure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("staff (id, login, email, password_digest)", "1, 'bo', 'bo@example.com', ''")]
    [InlineData("SsoUsers (Id, Email)", "1, 'bo@example.com'")]
    [InlineData("kunden (nr, kontakt, pwd)", "1, 'bo@example.com', '$2a$06$madeUpSaltForSamples0umBTN02AQoeNazG5Oi3ABO2pZi7cwDNu'")]
    public async Task Another_table_with_logins_or_called_users_is_a_rival_unless_it_is_empty(string table, string row)
    {
        var create = $"{Users} CREATE TABLE {table};";

        var empty = await PlanDatabaseAsync(create);
        var filled = await PlanDatabaseAsync($"{create} INSERT INTO {table} VALUES ({row})");

        Assert.Equal(1, empty.New);
        Assert.Equal(ImportNeed.Table, filled.Stop?.Need);
    }

    [Fact]
    public async Task A_table_that_only_has_addresses_is_no_rival_but_is_named()
    {
        var plan = await PlanDatabaseAsync($"{Users} CREATE TABLE leads (email); INSERT INTO leads VALUES ('bo@example.com')");

        Assert.Equal(1, plan.New);
        Assert.EndsWith("not read: leads (1 row).", Assert.Single(plan.Notes).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("activeadmin.db", "users", "ann; bob; cy")]
    [InlineData("activeadmin.db", "Admin_Users", "root")]
    [InlineData("strapi-roles.db", "admin_users", "root Super Admin; writer Author")]
    [InlineData("strapi-roles.db", "up_users", "ann Authenticated; bob Authenticated disabled; cy Authenticated")]
    [InlineData("address-table.db", null, "ann")]
    [InlineData("authjs.db", null, "ann; bob")]
    [InlineData("better-auth.db", null, "ann; bob disabled")]
    public async Task The_users_are_those_of_one_table_with_its_own_roles(string file, string? table, string users)
    {
        var plan = await PlanFileAsync(SamplePath($"faults/{file}"), new() { Table = table });

        Assert.Equal(users, Describe(plan));
    }

    [Theory]
    [InlineData("role_user (user_id, role_id)", "ann Reader", "root")]
    [InlineData("admin_role_users (user_id, role_id)", "ann", "root Owner")]
    [InlineData("admin_users_roles (admin_user_id, admin_role_id)", "ann", "root Owner")]
    [InlineData("grants (user_id REFERENCES admin_users, role_id REFERENCES roles)", "ann", "root Reader")]
    [InlineData("invitations (inviter_id REFERENCES users, role_id REFERENCES roles)", "ann", "root")]
    [InlineData("grants (user_id, role_id)", "ann", "root")]
    public async Task A_link_gives_roles_only_to_the_table_that_it_points_at(string link, string user, string admin)
    {
        var sql = $"PRAGMA foreign_keys = OFF; {UsersAndAdmins} CREATE TABLE {link}; INSERT INTO {link.Split(' ')[0]} VALUES (1, 1)";

        var users = await PlanDatabaseAsync(sql, new() { Table = "users" });
        var admins = await PlanDatabaseAsync(sql, new() { Table = "admin_users" });

        Assert.Equal((user, admin), (Describe(users), Describe(admins)));
        Assert.Equal(user == "ann", string.Concat(users.Notes.Select(note => note.Text)).Contains(link.Split(' ')[0], StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("admin_user_totp (user_id, secret)", null)]
    [InlineData("user_totp (user_id, secret)", "user_totp.secret")]
    [InlineData("bans (admin_user_id, reason)", "bans")]
    [InlineData("profiles (user_id, is_banned)", "profiles.is_banned")]
    public async Task Factors_and_bans_are_asked_about_unless_they_are_surely_of_other_users(string table, string? asked)
    {
        var plan = await PlanDatabaseAsync(
            $"{UsersAndAdmins} CREATE TABLE {table}; INSERT INTO {table} VALUES (1, 1)", new() { Table = "users" });

        Assert.Equal(asked, plan.OpenColumns.SingleOrDefault()?.Profile.Name);
    }

    [Fact]
    public async Task A_profile_that_gives_a_role_may_also_tell_of_a_ban()
    {
        var plan = await PlanDatabaseAsync(
            $"""
            {Users} CREATE TABLE roles (id, name); INSERT INTO roles VALUES (1, 'Reader');
            CREATE TABLE profiles (user_id, role_id, is_banned); INSERT INTO profiles VALUES (1, 1, 1)
            """,
            Mapped("profiles.is_banned=disabled"));

        Assert.Equal("ann Reader disabled", Describe(plan));
    }

    [Fact]
    public async Task A_name_that_is_not_there_is_refused_with_those_that_are()
    {
        var plan = await PlanFileAsync(SamplePath("faults/activeadmin.db"), new() { Table = "people" });

        Assert.Contains("no table 'people'. It has users in: admin_users (1 row), users (3 rows)", plan.Failure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("user_profiles (user_id, city, state)", "Oregon", false)]
    [InlineData("CustomerSites (Id, PostalCode, StateProvince)", "OK", false)]
    [InlineData("user_profiles (user_id, city, state)", "suspended", true)]
    [InlineData("user_profiles (user_id, city, state)", "2", true)]
    [InlineData("user_profiles (user_id, bio, state)", "Oregon", true)]
    public async Task A_state_beside_a_city_is_a_place_unless_its_values_say_otherwise(string table, string state, bool asks)
    {
        var plan = await PlanDatabaseAsync($"{Users} CREATE TABLE {table}; INSERT INTO {table} VALUES (1, 'Salem', '{state}')");

        Assert.Equal(asks, plan.OpenColumns.Count > 0);
    }

    [Fact]
    public async Task Logins_with_other_sites_raise_no_question()
    {
        var plan = await PlanDatabaseAsync("""
            CREATE TABLE User (id, email); INSERT INTO User VALUES ('c1', 'ann@example.com');
            CREATE TABLE Account (id, userId, provider, providerAccountId, expires_at);
            INSERT INTO Account VALUES ('a1', 'c1', 'github', '77', 1700000000)
            """);

        Assert.Equal("ann", Describe(plan));
    }

    [Fact]
    public void Better_Auth_s_hashes_are_read_from_its_table_of_logins()
    {
        using var file = FileKinds.Open(SamplePath("faults/better-auth.db"), new());

        var hashes = file.Read().Select(row => row.Cells.Single(cell => cell.Meaning == UserField.PasswordHash).Value);

        Assert.Equal(["eab11f73", "eab11f73"], hashes.Select(hash => hash[..8]));
    }

    [Fact]
    public async Task Hashes_in_any_other_table_of_the_users_are_not_passed_over()
    {
        var plan = await PlanDatabaseAsync(
            $"""
            CREATE TABLE User (id, email); INSERT INTO User VALUES ('c1', 'ann@example.com');
            CREATE TABLE Password (hash, userId); INSERT INTO Password VALUES ('{Hash}', 'c1')
            """,
            Mapped("Password.hash=password_hash"));

        Assert.Equal(1, plan.WithPassword);
    }

    private string Describe(ImportPlan plan) => string.Join("; ", UsersOf(plan).Select(user =>
        $"{string.Join(' ', user.Roles.Prepend(user.Email!.Split('@')[0]))}{(user.Disabled ? " disabled" : "")}"));

    private async Task<ImportPlan> PlanDatabaseAsync(string sql, ImportOptions? options = null)
    {
        var path = Path.Combine(Site.Folder, Path.GetRandomFileName());
        await using var app = new SqliteConnection($"Data Source={path};Pooling=false");
        app.Open();
        await using var command = new SqliteCommand($"PRAGMA synchronous = OFF; {sql}", app);
        command.ExecuteNonQuery();
        return await PlanFileAsync(path, options);
    }
}
