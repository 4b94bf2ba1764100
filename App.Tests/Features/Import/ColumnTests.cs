using OtpNet;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Components.Pages.Admin.Import;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Tests.Features.Import;

[Trait("Database", "Sqlite")]
public sealed class ColumnTests : ImportTest
{
    private const string Secret = "JBSWY3DPEHPK3PXP";

    [Theory]
    [InlineData("is_frozen", "true", UserField.Disabled)]
    [InlineData("can_login", "0", UserField.Active)]
    [InlineData("status", "2", null)]
    [InlineData("locked_at", "2024-03-01", UserField.Disabled)]
    [InlineData("zustand", "suspended", UserField.Status)]
    [InlineData("bis", "2124-01-01", null)]
    [InlineData("frozen_until", "2124-01-01", UserField.DisabledUntil)]
    [InlineData("prohibit_login", "1", UserField.Disabled)]
    [InlineData("account_ok", "0", null)]
    [InlineData("userAccountControl", "514", null)]
    [InlineData("is_active", "1", null)]
    [InlineData("2-Step Verification", "On", UserField.TwoFactor)]
    [InlineData("method", "totp", null)]
    [InlineData("extra", "{'banned': True}", null)]
    [InlineData("flag7", "yes", null)]
    [InlineData("sms_mfa_number", "+15555550100", null)]
    [InlineData("notes", Secret, UserField.TotpSecret)]
    [InlineData("kennwort", "hunter2", null)]
    [InlineData("c9", "$2b$05$abcdefghijklmnopqrstuujf8SX2ahXLwp9w/B.Y5XdysS6yR576q", UserField.PasswordHash)]
    [InlineData("blob", "11LCxR+6DimqGQVwqdQlPkQHegWNMpf6OlYw1b0BJiL5", null)]
    [InlineData("comments_disabled", "true", null)]
    [InlineData("invite_code", Secret, null)]
    [InlineData("hash_algorithm", "bcrypt", UserField.Ignore)]
    [InlineData("work_factor", "12", UserField.Ignore)]
    internal async Task A_column_that_could_matter_stops_even_an_import_that_skips_bad_rows(
        string column, string value, UserField? guess)
    {
        var text = $"email,{column}\nmax@example.com,{value}\nbea@example.com,\n";

        var plan = await PlanAsync(text, new(SkipInvalid: true));

        var asked = Assert.Single(plan.OpenColumns);
        Assert.Equal((column, guess), (asked.Profile.Name, asked.Question!.Guess));
        Assert.DoesNotContain(value, plan.Failure, StringComparison.Ordinal);
        Assert.NotNull((await WriteAsync(plan)).Failure);
        Assert.Empty(await UsersAsync());
        Assert.Equal(2, (await ImportAsync(text, Mapped($"{column}=ignore"))).Created);
    }

    [Fact]
    public async Task The_usual_columns_are_left_behind_and_listed()
    {
        const string Columns = "city,created_at,newsletter_enabled,is_admin,last_active_at,password_changed_at,remember_token";
        var text = $"email,{Columns},totp_seed\nmax@example.com,Ulm,2024-03-01,yes,1,2024-03-01,2024-03-01,a1b2c3d4e5f6a7b8c9d0e1f2,\n";

        var plan = await PlanAsync(text);

        Assert.True(plan.CanRun, plan.Failure);
        Assert.Equal(Columns.Split(','), plan.LeftBehind);
    }

    [Fact]
    public async Task An_unknown_column_beside_secrets_may_be_their_parameter()
    {
        var text = $"email,totp_secret,laenge\nmax@example.com,{Secret},8\n";
        Assert.Equal("laenge", Assert.Single((await PlanAsync(text)).OpenColumns).Profile.Name);

        var max = await OnlyUserAsync(text, Mapped("laenge=totp_digits"));

        Assert.Equal(8, max.Authenticators.Single().Key.Digits);
    }

    [Fact]
    public async Task A_file_in_another_language_is_mapped_without_editing_it()
    {
        var text = $"Correo;Clave;Semilla\nmax@example.com;{Hash};{Secret}\n";
        var asked = await PlanAsync(text);

        await ImportAsync(text, new ImportOptions { Columns = asked.OpenColumns.ConvertAll(column => column.Choice) });

        var max = await ImportedAsync();
        max.Secret = Base32Encoding.ToBytes(Secret);
        Assert.False(await NewBrowser().SkipsCodeAsync(max));
        await NewBrowser().SignInAsync(max);
    }

    [Theory]
    [InlineData("status=active:1", "False,True,True")]
    [InlineData("Status=disabled:2,3", "False,True,False")]
    public async Task Listed_values_say_who_is_disabled(string choice, string disabled)
    {
        var plan = await PlanAsync("email,status\na@example.com,1\nb@example.com,2\nc@example.com,\n", Mapped(choice));

        Assert.Equal(disabled, string.Join(',', UsersOf(plan).Select(user => user.Disabled)));
    }

    [Theory]
    [InlineData("banned_until", "2030-01-01 12:00:00+00", false)]
    [InlineData("banned_until", "2030-01-03T00:00:00Z", true)]
    [InlineData("banned_until", "infinity", true)]
    [InlineData("LockedUntil", "31.12.2030", true)]
    [InlineData("lockout_end", "4102444800", true)]
    [InlineData("lockout_end", "1500000000000", false)]
    [InlineData("LockoutEnd", "3155378975999999999", true)]
    [InlineData("LockoutEnd", "638400000000000000", false)]
    [InlineData("deletedAt", "0000-00-00 00:00:00", false)]
    [InlineData("Deleted On", "3/1/2024 9:00:00 AM", true)]
    [InlineData("account_status", "Locked Out", true)]
    [InlineData("roles", "Member;Banned", true)]
    public async Task A_date_counts_if_it_is_a_deletion_or_a_ban_of_more_than_a_day(
        string column, string value, bool isDisabled)
    {
        var max = await OnlyUserAsync($"email,{column}\nmax@example.com,{value}\n");

        Assert.Empty(max.Problems);
        Assert.Equal(isDisabled, max.Disabled);
    }

    [Fact]
    public async Task Two_columns_that_could_be_the_id_are_asked_about()
    {
        const string Joined = "id,user_id,email\n90,7,max@example.com\n";
        Assert.Equal(2, (await PlanAsync(Joined)).OpenColumns.Count);

        var max = await OnlyUserAsync(Joined, Mapped("user_id=id"));

        Assert.Equal("7", max.ExternalId);
    }

    [Fact]
    public async Task Nested_values_are_judged_like_columns_also_inside_a_cell()
    {
        var json = await PlanAsync("""[{"email": "max@example.com", "app_metadata": {"frozen": true}}]""");
        var csv = await PlanAsync("email,meta\nmax@example.com,\"{\"\"frozen\"\": true}\"\n");
        var ignored = await PlanFileAsync(json.Path, Mapped("app_metadata=ignore"));

        Assert.Equal("app_metadata.frozen", Assert.Single(json.OpenColumns).Profile.Name);
        Assert.Equal("meta.frozen", Assert.Single(csv.OpenColumns).Profile.Name);
        Assert.True(ignored.CanRun);
    }

    [Fact]
    public async Task A_mistyped_choice_says_what_there_is()
    {
        var plan = await PlanAsync("email,name\nmax@example.com,Max\n", Mapped("nme=name"));
        var unknownField = Assert.Throws<ImportException>(() => ColumnChoice.Parse("name=nom"));

        Assert.Equal("The file has no column 'nme'. It has: email, name.", plan.Failure);
        Assert.Contains("totp_secret", ImportWording.Of(unknownField.Problem), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"max@example.com,email,{Secret}\nbea@example.com,email,{Secret}\n")]
    [InlineData($$$"""[{"email": "max@example.com", "devices": {"{{{Secret}}}": "phone"}}]""")]
    [InlineData($$$"""[{"email": "max@example.com", "backup_codes": {"{{{Secret}}}-1": false}}]""")]
    public async Task A_secret_that_stands_where_a_name_should_is_not_shown(string text)
    {
        var plan = await PlanAsync(text);

        Assert.NotNull(plan.Failure);
        Assert.DoesNotContain(Secret, plan.Failure, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_column_that_calls_its_passwords_plain_is_guessed_to_be_so()
    {
        var asked = await PlanAsync("email,plain_password\nmax@example.com,plum kettle orbit\n");

        var guess = Assert.Single(new ColumnForm(asked, asked.Map!).Choices(withGuesses: true));

        Assert.Equal(UserField.PlainPassword, guess.Field);
    }

    [Fact]
    public async Task A_hash_is_not_taken_as_a_plain_password()
    {
        var max = await OnlyUserAsync($"email,pw\nmax@example.com,{Hash}\n", Mapped("pw=plain_password"));

        Assert.Contains("looks like a hash", Assert.Single(max.Problems).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_page_s_form_leaves_a_column_without_a_guess_open_until_it_is_chosen()
    {
        var asked = await PlanAsync("email,flag7\nmax@example.com,0\nbea@example.com,1\n");
        var form = new ColumnForm(asked, asked.Map!);
        Assert.Empty(form.Choices(withGuesses: true));

        form.Lines[1].Meaning = nameof(UserField.Ignore);

        Assert.Equal([new ColumnChoice("flag7", UserField.Ignore)], form.Choices(withGuesses: false));
    }

    [Fact]
    public async Task The_page_s_form_keeps_listed_values_and_accepts_a_guess_only_when_told_to()
    {
        const string Text = "email,status\nmax@example.com,0\nbea@example.com,1\n";
        var asked = await PlanAsync("email,frozen\nmax@example.com,0\nbea@example.com,1\n");
        var answered = await PlanAsync(Text, Mapped("status=disabled:0"));

        Assert.Empty(new ColumnForm(asked, asked.Map!).Choices(withGuesses: false));
        Assert.Single(new ColumnForm(asked, asked.Map!).Choices(withGuesses: true));
        Assert.Equal(answered.Options.Columns, new ColumnForm(answered, answered.Map!).Choices(withGuesses: true));
    }
}
