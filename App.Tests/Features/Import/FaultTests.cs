using System.Text.Json;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>
/// Files that invite a wrong reading. Those in Samples/faults are made up, and share a password and a secret.
/// </summary>
[Trait("Database", "Sqlite")]
public sealed class FaultTests : ImportTest
{
    private const string Password = "Maple-Otter-42";
    private const string Secret = "NVQWIZKVOBJWKY3SMV2DAMJSGM2DKNRX";
    private const string BetterAuthSecret = "0cb9c82ed6e820a5e43279bd0085bd0fa8bb9a5aac839b3cd933150a4c4fbf5aea1204967fe0694c07aa68e57d82af250779b70cf9bbc93ea6a6ea3f";

    [Theory]
    [InlineData("spring-bcrypt.csv", "ann; bob disabled")]
    [InlineData("werkzeug.csv", "ann 1; bob 2")]
    [InlineData("better-auth-joined.csv", "ann u1")]
    [InlineData("fortify-unconfirmed.csv", "ann 1 code/30; bob 2 note; cy 3")]
    [InlineData("devise-otp-null-switch.csv", "ann 1 code/30; bob 2 note; cy 3 note")]
    [InlineData("supertokens-period.json", "ann u1 code/60 billing")]
    [InlineData("guess-ordinary-columns.csv", "ann 1; bob 2")]
    [InlineData("kratos.json", "ann 11111111-2222-4333-8444-555555555550 code/30; bob 11111111-2222-4333-8444-555555555551 disabled")]
    public async Task Users_arrive_whole_after_one_round_of_guesses(string file, string arrivals)
    {
        var users = UsersOf(await FollowGuessesAsync(Sample($"faults/{file}")));

        Assert.Equal(arrivals, Describe(users));
        Assert.All(users, user => Assert.True(user.Hash!.Verify(Password)));
    }

    [Theory]
    [InlineData("short-row.csv", "fewer cells than the header")]
    [InlineData("short-rows-wrong-cause.csv", "it has 6, and the header 7")]
    [InlineData("guess-salt.json", "A hash with a separate salt is not read")]
    [InlineData("kc-underscore-placeholder.json", "placeholder")]
    public async Task A_problem_names_its_cause(string file, string cause)
    {
        var plan = await FollowGuessesAsync(Sample($"faults/{file}"));

        Assert.NotEmpty(plan.Problems);
        Assert.All(plan.Problems, problem => Assert.Contains(cause, problem.Cause, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("{{ ann_totp_secret }}")]
    [InlineData("<the secret of ann>")]
    [InlineData("%ANNTOTPSECRET%")]
    [InlineData("$(annTotpSecret)")]
    [InlineData("REPLACE_WITH_SECRET")]
    public async Task No_kind_of_placeholder_becomes_a_secret(string placeholder)
    {
        var text = Sample("faults/kc-underscore-placeholder.json")
            .Replace("__ANN_TOTP_SECRET_HERE__", placeholder, StringComparison.Ordinal);

        Assert.Contains("placeholder", Assert.Single((await PlanAsync(text)).Problems).Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("traits")]
    [InlineData("contact")]
    public async Task One_object_alone_is_one_user(string holder)
    {
        var list = JsonElement.Parse(Sample("faults/kratos.json").Replace("traits", holder, StringComparison.Ordinal));

        var ann = Assert.Single(UsersOf(await FollowGuessesAsync(list[0].GetRawText())));

        Assert.Equal(("ann@example.com", true, 1), (ann.Email, ann.HasPassword, ann.Authenticators.Count));
    }

    [Theory]
    [InlineData("id,contact\n1,ann@example.com\n", "ann 1")]
    [InlineData("id,email,contact\n1,,ann@example.com\n", "ann 1")]
    [InlineData("email,tolerance,drift\nann@example.com,1,1\nbob@example.com,1,0\n", "ann; bob")]
    [InlineData("name,city\nann@example.com,Ulm\n", "ann")]
    [InlineData("email,name,\nann@example.com,Ann\n", "ann")]
    [InlineData("email,roles,is_staff,isSuperuser\nann@example.com,Sales,t,1\nbob@example.com,,f,0\n", "ann Sales is_staff is_superuser; bob")]
    [InlineData("primary_email_address,unverified_email_addresses\nann@example.com,a@example.com|ann@example.com\nbob@example.com,b@example.com\n", "ann note; bob")]
    [InlineData(
        """[{"_id": {"$oid": "1a"}, "alt_id": "7", "email": "ann@example.com"}, {"_id": {"$oid": "2b"}, "email": "bob@example.com"}]""",
        "ann auth0|7; bob 2b")]
    [InlineData(
        $$"""{"email": "ann@example.com", "totpDevices": [{"secret": "{{Secret}}", "period": 60}, {"secret": "JBSWY3DPEHPK3PXP", "period": 30}]}""",
        "ann code/60 code/30")]
    public async Task These_need_no_question(string text, string arrivals) =>
        Assert.Equal(arrivals, Describe(UsersOf(await PlanAsync(text))));

    [Theory]
    [InlineData("id,manager\n1,ann@example.com\n", "manager")]
    [InlineData("id,home,work\n1,ann@example.com,ann@example.org\n", "home work")]
    [InlineData($"email,two_factor_secret,two_factor_confirmed_at\nann@example.com,{Secret},\n", "two_factor_confirmed_at")]
    [InlineData("""{"users": [{"email": "ann@example.com"}], "bans": [{"email": "ann@example.com"}]}""", "bans")]
    public async Task These_are_asked_about_without_a_guess(string text, string columns)
    {
        var asked = (await PlanAsync(text)).OpenColumns;

        Assert.Equal(columns.Split(' '), asked.Select(column => column.Profile.Name));
        Assert.All(asked, column => Assert.Null(column.Question!.Guess));
    }

    [Theory]
    [InlineData("totp_secret", """{"key_id":"k1","alg":"aes-gcm-hkdf","data":"bWFkZSB1cA==","nonce":"bWFkZQ=="}""")]
    [InlineData("otp_secret", """{"p":"bWFkZSB1cA==","h":{"iv":"bWFkZQ==","at":"bWFkZQ=="}}""")]
    [InlineData("two_factor_secret", "eyJpdiI6Im1hZGUgdXAiLCJ2YWx1ZSI6Im1hZGUgdXAifQ==")]
    [InlineData("encrypted_otp_secret", "mLCxRa6DimqGQVwqdQlPkQHegWNMpf6OlYwabaBJiL5fCisr")]
    [InlineData("secret", BetterAuthSecret)]
    [InlineData("secret", "$ba$1$" + BetterAuthSecret)]
    [InlineData("totp_secret_hex", BetterAuthSecret)]
    public async Task An_encrypted_secret_is_called_that_however_it_is_mapped(string column, string secret)
    {
        var text = $"email,{column}\nann@example.com,\"{secret.Replace("\"", "\"\"", StringComparison.Ordinal)}\"\n";

        foreach (var options in new[] { new ImportOptions(), Mapped($"{column}=totp_secret") })
        {
            var plan = await PlanAsync(text, options);

            var said = plan.Failure ?? Assert.Single(plan.Problems).Cause;
            Assert.Contains("encrypted. Only the old app has the key", said, StringComparison.Ordinal);
            Assert.DoesNotContain(secret, said, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task Base64_is_not_taken_for_Base32()
    {
        var ann = await OnlyUserAsync("email,totp_secret\nann@example.com,eXu63EJN5HjGvJloOEB4amSK4UQ=\n");

        Assert.Contains("not Base32", Assert.Single(ann.Problems).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_period_that_only_one_of_two_devices_has_is_a_problem()
    {
        var ann = await OnlyUserAsync(
            $$"""{"email": "ann@example.com", "totpDevices": [{"secret": "{{Secret}}"}, {"secret": "JBSWY3DPEHPK3PXP", "period": 60}]}""");

        Assert.Contains("Only some", ann.Problems[0].Cause, StringComparison.Ordinal);
    }

    private static string Describe(List<ImportedUser> users) => string.Join("; ", users.Select(Describe));

    private static string Describe(ImportedUser user)
    {
        Assert.Empty(user.Problems);
        string?[] parts =
        [
            user.Email!.Split('@')[0],
            user.ExternalId,
            .. user.Authenticators.Select(found => $"code/{found.Key.PeriodSeconds}"),
            .. user.Roles,
            user.Disabled ? "disabled" : null,
            user.Notes.Count > 0 ? "note" : null,
        ];
        return string.Join(' ', parts.OfType<string>());
    }

    private async Task<ImportPlan> FollowGuessesAsync(string text)
    {
        var asked = (await PlanAsync(text)).OpenColumns;
        Assert.All(asked, column => Assert.True(column.Question!.Guess is not null, column.Profile.Name));
        return await PlanAsync(text, new ImportOptions { Columns = asked.ConvertAll(column => column.Choice) });
    }
}
