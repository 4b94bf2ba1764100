using OtpNet;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>
/// Samples/exports has a small, made-up file in the shape of each system's export.
/// All have the same password and secret, and Ida is the first user.
/// </summary>
public sealed class ExportTests : ImportTest
{
    private const string Password = "Maple-Otter-42";

    private static readonly byte[] _secret = "madeUpSecret01234567"u8.ToArray();

    private static readonly ImportOptions _options = new(SkipInvalid: true)
    {
        Realm = "shop",
        HashConfig = Sample("exports/firebase-hash-config.txt"),
    };

    /// <param name="arrivals">
    /// For each user: their old id, and whether they have a password, an authenticator or a ban.
    /// </param>
    [Theory]
    [InlineData("auth0-export.csv", "auth0|1; auth0|2 disabled")]
    [InlineData("auth0-hashes.ndjson", "000000000000000000000000 password; 000000000000000000000001 password")]
    [InlineData("auth0-import.json", "password code; password disabled")]
    [InlineData("authelia-joined-8-digits.csv", "password code")]
    [InlineData("clerk.csv", "user_1 password code")]
    [InlineData("django-auth_user.csv", "1 password; 2 password disabled")]
    [InlineData("django-dumpdata.json", "1 password code; 2 password disabled")]
    [InlineData("django-join-key.csv", "password code")]
    [InlineData("entra.csv", "0b6a3c1e-5d0f-4c57-9a41-7e2f8d9b1c01; 0b6a3c1e-5d0f-4c57-9a41-7e2f8d9b1c02 disabled")]
    [InlineData("firebase.json", "uida password; uben password disabled")]
    [InlineData("google-workspace.csv", "; disabled")]
    [InlineData("identity-2-framework.db", "1 password")]
    [InlineData("identity-lockout-binary.db", "1 password code disabled")]
    [InlineData("identity-name-columns.db", "1 password code disabled")]
    [InlineData("identity-renamed.db", "1 password code")]
    [InlineData("identity-snake.db", "1 password code")]
    [InlineData("kc-comment-first.json", "password")]
    [InlineData("kc-enabled-missing.json", "password disabled")]
    [InlineData("kc-old-credentials.json", "password code")]
    [InlineData("kc-plain-password.json", "password")]
    [InlineData("kc-realm-list.json", "password code")]
    [InlineData("mysql.txt", "1 password code; 2 password disabled")]
    [InlineData("off-laravel-softdelete.csv", "1 password; 2 password disabled")]
    [InlineData("off-ssms-aspnetusers.csv", "0 password; 1 password disabled")]
    [InlineData("off-supabase.csv", "1 password; 2 password disabled")]
    [InlineData("psql-aligned.txt", "password code; password disabled")]
    [InlineData("psql-bytea.csv", "password code")]
    [InlineData("sqlcmd.txt", "1 password code; 2 password disabled")]
    [InlineData("supabase-joined.csv", "1 password code; 2 password disabled")]
    [InlineData("users.xlsx", "password code")]
    [InlineData("wordpress.csv", "1 password; 2 password")]
    public async Task Users_arrive_with_what_they_had_and_sign_in_with_it(string file, string arrivals)
    {
        var plan = await PlanExportAsync(file);
        Assert.Null((await WriteAsync(plan)).Failure);

        var users = (await UsersAsync()).OrderBy(row => row.User.Email != "ida@example.com").ToList();
        Assert.Equal(arrivals, string.Join("; ", users.Select(Describe)));
        Assert.Equal(users.Count, plan.New);
        foreach (var row in users)
        {
            await SignsInAsync(row, usesEightDigits: file.Contains("8-digits", StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("auth0-export.csv", "Ida Example", "")]
    [InlineData("django-dumpdata.json", "Ida Example", "Billing")]
    [InlineData("identity-name-columns.db", "Ida Example", "")]
    [InlineData("off-supabase.csv", "ida", "")]
    [InlineData("psql-aligned.txt", "Ida Müßig", "Billing+Help Desk")]
    [InlineData("psql-array-agg-null.csv", "ida", "")]
    public async Task Names_and_roles_are_the_users_own(string file, string name, string roles)
    {
        var ida = UsersOf(await PlanExportAsync(file))[0];

        Assert.Equal((name, roles), (ida.Name, string.Join('+', ida.Roles)));
    }

    [Theory]
    [InlineData("authelia-users.yml", "This is YAML, which is not read. Make a CSV file with the columns email")]
    [InlineData("excel-polish-1250.csv", "name its encoding")]
    [InlineData("secret-column-encrypted.csv", "Column 'encrypted_otp_secret' may hold second factors")]
    [InlineData("firebase.json", "mfaInfo: The user's second factor cannot be carried over")]
    [InlineData("kc-env-placeholder-otp.json", "placeholder")]
    [InlineData("kc-username-only.json", "for the user name 'ben'")]
    [InlineData("ssms-unquoted-comma-empty-last.csv", "more cells than the header")]
    public async Task What_cannot_come_over_whole_says_why(string file, string cause)
    {
        var plan = await PlanExportAsync(file);

        var said = plan.Failure ?? string.Concat(plan.Problems.Select(problem => $"{problem.Column}: {problem.Cause}"));
        Assert.Contains(cause, said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("kc-federated.json", "in another directory: 1.")]
    [InlineData("kc-plain-password.json", "in plain text")]
    [InlineData("excel-exponent.csv", "A spreadsheet has probably changed these codes")]
    [InlineData("excel-lost-zero.csv", "A spreadsheet has probably changed these codes")]
    public async Task What_stays_behind_or_needs_care_is_noted(string file, string note)
    {
        var plan = await PlanExportAsync(file);

        var notes = plan.Notes.Select(fileNote => fileNote.Text).Concat(plan.UserNotes.Select(userNote => userNote.Text));
        Assert.Contains(note, string.Concat(notes), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_static_token_of_Django_s_is_a_backup_code()
    {
        await WriteAsync(await PlanExportAsync("django-dumpdata.json"));
        var ida = await ImportedAsync("ida@example.com");
        ida.Password = Password;

        var browser = await NewBrowser().SignInAsync(ida, "abcd2345");

        Assert.True(await browser.IsSignedInAsync());
    }

    [Fact]
    public async Task A_list_of_realms_asks_which_one()
    {
        var plan = await PlanFileAsync(SamplePath("exports/kc-realm-list.json"));

        Assert.Equal(ImportNeed.Realm, plan.Stop?.Need);
        Assert.Equal(["master", "shop"], plan.Stop!.Choices<string>());
    }

    [Fact]
    [Trait("Database", "Sqlite")]
    public async Task Firebase_s_users_sign_in_after_the_key_is_rotated()
    {
        await WriteAsync(await PlanExportAsync("firebase.json"));

        var rotation = await Get<KeyRotation>().RunAsync(_ => { });
        File.Delete(Get<KeySource>().OldPath(rotation.OldKeyId));
        await Site.StartAsync();

        await NewBrowser().GivePasswordAsync(await ImportedAsync("ida@example.com"), Password).Succeeds();
    }

    private static string Describe(UserRow row)
    {
        string?[] parts =
        [
            row.User.ExternalId,
            row.User.IsInvited ? null : "password",
            row.EnrolledAt is null ? null : "code",
            row.User.DisabledAt is null ? null : "disabled",
        ];
        return string.Join(' ', parts.OfType<string>());
    }

    private Task<ImportPlan> PlanExportAsync(string file) => PlanFileAsync(SamplePath($"exports/{file}"), _options);

    private async Task SignsInAsync(UserRow row, bool usesEightDigits)
    {
        var browser = NewBrowser();
        var password = await browser.GivePasswordAsync(await ImportedAsync(row.User.LoginName), Password);
        if (row.User.IsInvited || row.User.DisabledAt is not null)
        {
            Assert.Equal(
                row.User.IsInvited ? Reason.WrongEmailOrPassword : Reason.AccountDisabled,
                password.Refusal?.Reason);
            return;
        }

        Assert.Equal(row.EnrolledAt is null, password.Value().Finished is not null);
        if (row.EnrolledAt is not null)
        {
            var phone = usesEightDigits
                ? new Totp(_secret, step: 60, OtpHashMode.Sha256, totpSize: 8)
                : new Totp(_secret);
            await browser.GiveCodeAsync(phone.ComputeTotp(Now.UtcDateTime)).Succeeds();
        }
    }
}
