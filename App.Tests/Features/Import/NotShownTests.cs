using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Components.Common.Words;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>What a vendor's export leaves out is said, and the guide's own queries and commands leave nothing out.</summary>
[Trait("Database", "Sqlite")]
public sealed class NotShownTests : LinkedImportTest
{
    private const string DjangoUser = """{"model": "auth.user", "pk": 1, "fields": {"password": "", "email": "max@example.com"}}""";

    [Theory]
    [InlineData("django-auth_user.csv", "HOTP, YubiKey")]
    [InlineData("django-dumpdata.json", "HOTP, YubiKey")]
    [InlineData("django-join-key.csv", "HOTP, YubiKey")]
    [InlineData("wordpress.csv", "wp_capabilities")]
    public async Task What_an_export_cannot_show_is_noted_once(string file, string note)
    {
        var plan = await PlanFileAsync(SamplePath($"exports/{file}"));

        Assert.Single(plan.Notes, found => found.Text.Contains(note, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(""" "groups": [{"name": "Billing", "path": "/Billing"}], """, false)]
    public async Task Keycloak_s_users_without_their_realm_s_groups_lack_those_groups_roles(string groups, bool isNoted)
    {
        var max = await OnlyUserAsync($$"""{"realm": "shop", {{groups}} "users": [{"email": "max@example.com", "groups": ["/Billing"]}]}""");

        Assert.Equal(isNoted, max.Notes.Exists(note => note.Text.Contains("roles that the user's groups give", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("shop")]
    public async Task A_dump_of_all_Django_s_apps_gives_staff_their_roles_and_shows_every_device(string? client)
    {
        var plan = await PlanFileAsync(SamplePath("faults/django-devices.json"), new() { Client = client });

        var roles = UsersOf(plan).Select(user => string.Join('+', user.Roles.Order()));
        Assert.Equal(["Billing+is_staff+is_superuser", "is_staff", "", ""], roles);
        Assert.Equal(["otp_email.emaildevice", "otp_hotp.hotpdevice"], plan.Problems.Select(problem => problem.Column));
    }

    [Theory]
    [InlineData("django_otp_webauthn.webauthncredential", """ "confirmed": true, "name": "key" """, 1)]
    [InlineData("shop.profile", """ "city": "Salem", "state": "Oregon" """, 0)]
    public async Task Another_Django_app_raises_no_needless_question(string model, string fields, int problems)
    {
        var max = await OnlyUserAsync($$$"""[{{{DjangoUser}}}, {"model": "{{{model}}}", "fields": {"user": 1, {{{fields}}} }}]""");

        Assert.Equal(problems, max.Problems.Count);
    }

    [Fact]
    public async Task Two_Django_models_of_users_are_not_mixed()
    {
        var plan = await PlanAsync($$$"""[{{{DjangoUser}}}, {"model": "shop.mailbox", "pk": 2, "fields": {"email": "box@example.com", "password": ""}}]""");

        Assert.Contains("auth.user (1 row), shop.mailbox (1 row)", plan.Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void The_guide_s_queries_show_who_never_confirmed()
    {
        Assert.Contains("u.EmailConfirmed", Query("Identity on SQL Server"), StringComparison.Ordinal);
        Assert.Contains("u.email_confirmed_at", Query("Supabase"), StringComparison.Ordinal);
        Assert.Equal($"{ImportWording.SupabaseQuery};", Query("Supabase"));
    }

    [Fact]
    public async Task The_guide_s_query_for_WordPress_gives_roles_and_factors()
    {
        var path = Path.Combine(Site.Folder, "wordpress.db");
        await using var app = new SqliteConnection($"Data Source={path};Pooling=false");
        app.Open();
        app.CreateFunction("REGEXP_REPLACE", (string text, string pattern, string by) => Regex.Replace(text, pattern, by));
        await using var command = new SqliteCommand(
            $$"""
            CREATE TEMP TABLE wp_users (ID, user_login, user_pass, user_email);
            INSERT INTO wp_users VALUES (1, 'ann', '{{Hash}}', 'ann@example.com'), (2, 'bob', '{{Hash}}', 'bob@example.com');
            CREATE TEMP TABLE wp_usermeta (user_id, meta_key, meta_value);
            INSERT INTO wp_usermeta VALUES
              (1, 'wp_capabilities', 'a:3:{s:6:"editor";b:1;s:6:"author";b:0;s:12:"shop_manager";s:1:"1";}'),
              (1, '_two_factor_enabled_providers', 'a:1:{i:0;s:15:"Two_Factor_Totp";}'), (1, '_two_factor_totp_key', '{{Secret}}'),
              (2, 'wp_capabilities', 'a:0:{}'), (2, '_two_factor_enabled_providers', 'a:1:{i:0;s:16:"Two_Factor_Email";}');
            CREATE TABLE result AS {{Query("WordPress")}}
            """,
            app);
        command.ExecuteNonQuery();

        var users = UsersOf(await PlanFileAsync(path));

        var arrived = users.Select(user => (string.Join('+', user.Roles), user.Authenticators.Count, user.Problems.Count));
        Assert.Equal([("editor+shop_manager", 1, 0), ("", 0, 1)], arrived);
    }

    /// <summary>The first one under that heading of the guide, on one line.</summary>
    private static string Query(string heading)
    {
        var guide = File.ReadAllText(Path.Combine(Tools.Checkout, "docs", "import-sources.md"));
        var block = guide.Split($"### {heading}\n")[1].Split("```")[1];
        return string.Join(' ', block.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)[1..]);
    }
}
