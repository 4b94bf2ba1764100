using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>What a file cannot say, the admin must. No answer is taken for granted.</summary>
public sealed class QuestionTests : LinkedImportTest
{
    private const string Password = "Maple-Otter-42";

    private static readonly ImportOptions _forUs = new() { IsForOwnAccounts = true };

    [Fact]
    public async Task Where_clients_are_set_it_must_be_said_whom_a_file_is_for()
    {
        var file = FileOf($"id,totp_secret\n7,{Secret}\n");

        Assert.Equal(ImportNeed.Whom, (await PlanUnansweredAsync(file, new())).Stop?.Need);
        Assert.Contains("one or the other", (await PlanUnansweredAsync(file, _forUs with { Client = "shop" })).Failure, StringComparison.Ordinal);
        Assert.True((await PlanUnansweredAsync(SamplePath("exports/twofactorblazor-1.json"), new())).CanRun);
    }

    [Theory]
    [InlineData("auth0-hashes.ndjson", "who is blocked")]
    [InlineData("auth0-export.csv", "multifactor")]
    [InlineData("clerk.csv", "codes by text message")]
    [InlineData("django-auth_user.csv", "shows no second factors")]
    [InlineData("entra.csv", "other_factor")]
    [InlineData("off-supabase.csv", "another table")]
    [InlineData("wordpress.csv", "wp_usermeta")]
    public async Task An_export_that_cannot_show_factors_or_bans_stops_until_there_are_none(string file, string cause)
    {
        foreach (var options in new[] { _forUs, ForShop })
        {
            var plan = await PlanUnansweredAsync(SamplePath($"exports/{file}"), options with { SkipInvalid = true });
            var answered = await PlanUnansweredAsync(plan.Path, plan.Options with { NoneMissing = true, EmailStatus = EmailStatus.Confirmed });

            Assert.Equal((ImportNeed.NoneMissing, true), (plan.Stop?.Need, answered.CanRun));
            Assert.Contains(cause, plan.Failure, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("""{"users": [{"localId": "u1", "email": "max@example.com"}]}""", true)]
    [InlineData("""{"users": [{"localId": "u1", "email": "max@example.com", "mfaInfo": []}]}""", true)]
    [InlineData("""{"users": [{"localId": "u1", "email": "max@example.com", "mfaInfo": [{"phoneInfo": "+15555550100"}]}]}""", false)]
    [InlineData($$"""{"_id": {"$oid": "a1"}, "tenant": "shop", "email": "max@example.com", "totp_secret": "{{Secret}}"}""", true)]
    [InlineData("""[{"model": "auth.user", "pk": 1, "fields": {"password": "", "email": "max@example.com"}}]""", true)]
    [InlineData("Email Address [Required],Org Unit Path [Required]\nmax@example.com,/\n", true)]
    public async Task So_does_one_that_may_have_been_made_without_them(string text, bool stops)
    {
        var plan = await PlanUnansweredAsync(FileOf(text), _forUs);

        Assert.Equal(stops, plan.Stop?.Need == ImportNeed.NoneMissing);
    }

    [Theory]
    [InlineData("django-dumpdata.json", false)]
    [InlineData("django-dumpdata.json", true)]
    [InlineData("django-join-key.csv", true)]
    [InlineData("supabase-joined.csv", true)]
    public async Task Addresses_of_which_the_old_system_says_nothing_are_asked_about(string file, bool areConfirmed)
    {
        var plan = await PlanUnansweredAsync(SamplePath($"exports/{file}"), _forUs);
        var answer = areConfirmed ? EmailStatus.Confirmed : EmailStatus.Unconfirmed;

        await WriteAsync(await PlanUnansweredAsync(plan.Path, _forUs with { EmailStatus = answer }));

        Assert.Equal(ImportNeed.EmailStatus, plan.Stop?.Need);
        Assert.Equal([!areConfirmed], (await Site.AllAsync<User>()).Select(user => user.HasUnconfirmedEmail).Distinct());
    }

    [Theory]
    [InlineData("email_verified", "true", "false")]
    [InlineData("EmailConfirmed", "1", "0")]
    [InlineData("confirmed_at", "2024-01-01 10:00:00", "")]
    [InlineData("email_verified_at", "2024-01-01 10:00:00", "0000-00-00 00:00:00")]
    [InlineData("verified_email", "yes", "no")]
    [InlineData("email_verification_status", "verified", "pending")]
    public async Task An_address_that_was_never_confirmed_is_marked(string heading, string yes, string no)
    {
        var file = Sample("faults/unconfirmed-address.csv").Replace("email_verified", heading).Replace(",true", $",{yes}").Replace(",false", $",{no}");

        await ImportAsync(file);

        Assert.Equal("bob@example.com", Assert.Single(await Site.AllAsync<User>(), user => user.HasUnconfirmedEmail).Email);
    }

    [Fact]
    public async Task Django_s_database_needs_no_answer_and_its_addresses_count_as_unconfirmed()
    {
        var plan = await PlanUnansweredAsync(SamplePath("faults/django-otp.db"), _forUs);

        var ann = Assert.Single(UsersOf(plan));
        Assert.Equal((true, Secret, true), (plan.CanRun, Assert.Single(ann.Authenticators).Key.Base32, ann.HasUnconfirmedEmail));
    }

    [Fact]
    public async Task Its_other_devices_are_read_as_from_a_dump()
    {
        var path = Path.Combine(Site.Folder, "django.db");
        File.Copy(SamplePath("faults/django-otp.db"), path);
        await using var app = new SqliteConnection($"Data Source={path};Pooling=false");
        app.Open();
        await using var command = new SqliteCommand(
            """
            INSERT INTO auth_user (id, password, email, is_active) VALUES (2, '', 'bob@example.com', 1), (3, '', 'cy@example.com', 1);
            INSERT INTO otp_totp_totpdevice SELECT 2, name, 0, key, step, t0, digits, tolerance, drift, last_t, 2 FROM otp_totp_totpdevice;
            CREATE TABLE otp_static_staticdevice (id, name, confirmed, user_id); INSERT INTO otp_static_staticdevice VALUES (5, 'backup', 1, 1);
            CREATE TABLE otp_static_statictoken (id, token, device_id); INSERT INTO otp_static_statictoken VALUES (1, 'k3xq7mzp', 5);
            CREATE TABLE otp_email_emaildevice (id, confirmed, token, user_id); INSERT INTO otp_email_emaildevice VALUES (1, 1, NULL, 3);
            """,
            app);
        command.ExecuteNonQuery();

        var users = UsersOf(await PlanUnansweredAsync(path, _forUs));

        Assert.Equal([(1, 1, 0), (0, 0, 0), (0, 0, 1)], users.Select(user => (user.Authenticators.Count, user.BackupCodes.Count, user.Problems.Count)));
    }

    [Fact]
    public async Task A_user_with_Django_s_scrypt_signs_in()
    {
        await WriteAsync(await PlanUnansweredAsync(SamplePath("faults/django-scrypt.csv"), _forUs));

        var ann = await ImportedAsync("ann@example.com");
        Assert.NotNull((await NewBrowser().GivePasswordAsync(ann, "Maple-Otter-43")).Refusal);
        ann.Password = Password;
        await NewBrowser().SignInAsync(ann);
    }
}
