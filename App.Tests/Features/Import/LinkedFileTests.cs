using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>How a file is read for a client.</summary>
public sealed class LinkedFileTests : LinkedImportTest
{
    [Theory]
    [InlineData("auth0-export.csv", "auth0|1 ida@example.com; auth0|2")]
    [InlineData("clerk.csv", "user_1 ida@example.com code")]
    [InlineData("django-dumpdata.json", "1 ida@example.com code; 2")]
    [InlineData("entra.csv", "0b6a3c1e-5d0f-4c57-9a41-7e2f8d9b1c01 ida@example.com; 0b6a3c1e-5d0f-4c57-9a41-7e2f8d9b1c02")]
    [InlineData("firebase.json", "uben; ucleo cleo@example.com blocked; uida ida@example.com")]
    [InlineData("identity-lockout-binary.db", "1 ida@example.com code")]
    [InlineData("identity-snake.db", "1 ida@example.com code")]
    [InlineData("mysql.txt", "1 ida@example.com code; 2")]
    [InlineData("off-ssms-aspnetusers.csv", "0 ida@example.com; 1")]
    [InlineData("sqlcmd.txt", "1 ida@example.com code; 2")]
    [InlineData("supabase-joined.csv", "1 ida@example.com code; 2")]
    [InlineData("wordpress.csv", "1 ida@example.com; 2 ben@example.com")]
    public async Task An_export_gives_linked_accounts_without_passwords_or_bans(string file, string accounts)
    {
        var plan = await PlanFileAsync(SamplePath($"exports/{file}"), ForShop with { SkipInvalid = true });

        Assert.Null((await WriteAsync(plan)).Failure);
        Assert.Equal(accounts, await LinkedAsync());
    }

    [Theory]
    [InlineData($"id,totp_secret\n7,{Secret}\n8,\n")]
    [InlineData($"Users of the shop\n\nId;TOTP secret\n7;{Secret}\n8;\n")]
    [InlineData($" id | totp_secret\n----+------------\n  7 | {Secret}\n  8 |\n(2 rows)\n")]
    [InlineData($$"""[{"id": 7, "totp_secret": "{{Secret}}"}, {"id": 8}]""")]
    [InlineData($$"""{"total": 2, "data": [{"id": 7, "totp_secret": "{{Secret}}"}, {"id": 8}]}""")]
    [InlineData($$"""{"id": 7, "totp_secret": "{{Secret}}"} {"id": 8}""")]
    [InlineData($$"""
        {"realm": "shop", "users": [{"id": "8", "username": "ben"}, {"id": "7", "username": "ida",
          "credentials": [{"type": "totp", "hashedSaltedValue": "madeUpSecret01234567"}]}]}
        """)]
    public async Task A_file_needs_no_addresses(string text)
    {
        await ImportAsync(text, ForShop);

        Assert.Equal("7 code; 8", await LinkedAsync());
    }

    [Fact]
    public async Task Nor_does_a_database_need_addresses_or_passwords()
    {
        var path = Path.Combine(Site.Folder, "app.db");
        await using var app = new SqliteConnection($"Data Source={path};Pooling=false");
        app.Open();
        await using var command = new SqliteCommand(
            $"""
            CREATE TABLE articles (id, name); INSERT INTO articles VALUES (1, 'Kettle');
            CREATE TABLE people (id, totp_secret); INSERT INTO people VALUES (7, '{Secret}'), (8, NULL);
            """,
            app);
        command.ExecuteNonQuery();

        await WriteAsync(await PlanFileAsync(path, ForShop));

        Assert.Equal("7 code; 8", await LinkedAsync());
    }

    [Fact]
    public async Task A_file_without_ids_stops_until_a_column_is_named()
    {
        const string Text = $"sub,totp_secret\nida,{Secret}\n";

        var stopped = await PlanAsync(Text, ForShop);
        await ImportAsync(Text, Mapped("sub=id") with { Client = "shop" });

        Assert.Contains("It has: sub, totp_secret. If it is one of these, use --map", stopped.Failure, StringComparison.Ordinal);
        Assert.Equal("ida code", await LinkedAsync());
    }

    [Theory]
    [InlineData("email", "not an address")]
    [InlineData("email,email_verified", "ida@example.com,false")]
    [InlineData("email,confirmed_at", "ida@example.com,")]
    [InlineData("primary_email_address,unverified_email_addresses", "ida@example.com,ida@example.com")]
    [InlineData("password_hash", "5f4dcc3b5aa765d61d8327deb882cf99")]
    [InlineData("pw_old", "hunter2")]
    [InlineData("disabled", "perhaps")]
    [InlineData("banned_until", "some day")]
    [InlineData("roles", "Banned")]
    [InlineData("username", "\"two\nlines\"")]
    public async Task What_cannot_be_used_stays_behind_and_the_factor_comes_over(string headings, string cells)
    {
        await ImportAsync($"id,totp_secret,{headings}\n7,{Secret},{cells}\n", ForShop);

        Assert.Equal("7 code", await LinkedAsync());
    }

    [Theory]
    [InlineData(",Ida,", "There is no id")]
    [InlineData("1.23E+17,Ida,", "A spreadsheet has probably changed this id")]
    [InlineData("7.0,Ida,", "A spreadsheet has probably changed this id")]
    [InlineData(@"\x0a1b,Ida,", "This id is binary")]
    [InlineData("0x0B6A3C1E5D0F4C579A417E2F8D9B1C01,Ida,", "This id is binary")]
    [InlineData("X'0B6A3C1E5D0F4C579A417E2F8D9B1C01',Ida,", "This id is binary")]
    [InlineData("7\u0007,Ida,", "one line of at most 255")]
    [InlineData("7,Ida,\n7,Ben,", "has the same id")]
    [InlineData($"7,Ida\nBerg,{Secret}", "broken over two lines")]
    [InlineData("Exported on Monday", "may be a remark")]
    public async Task A_row_whose_id_is_in_doubt_is_a_problem(string rows, string cause)
    {
        var plan = await PlanAsync($"id,name,totp_secret\n{rows}\n", ForShop);

        Assert.Equal(plan.Users, plan.BadRows.Count);
        Assert.All(plan.Problems, problem => Assert.Contains(cause, problem.Cause, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Stray_quotes_swallow_no_user()
    {
        var plan = await PlanAsync($"id,name,totp_secret\n7,\"Ida,{Secret}\n8,Ben\",\n", ForShop);

        Assert.Contains("a quote that is never closed", plan.Failure, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Auth0_s_apostrophe_is_no_part_of_an_id_in_a_row_without_an_address()
    {
        await ImportAsync("user_id,email\n\"'sms|1\",\n", ForShop);

        Assert.Equal("sms|1", await LinkedAsync());
    }

    [Theory]
    [InlineData("0B6A3C1E-5D0F-4C57-9A41-7E2F8D9B1C01")]
    [InlineData("0b6a3c1e5d0f4c579a417e2f8d9b1c01")]
    [InlineData("{0B6A3C1E-5D0F-4C57-9A41-7E2F8D9B1C01}")]
    [InlineData("{guid {0B6A3C1E-5D0F-4C57-9A41-7E2F8D9B1C01}}")]
    [InlineData("(0b6a3c1e-5d0f-4c57-9a41-7e2f8d9b1c01)")]
    [InlineData("urn:uuid:0b6a3c1e-5d0f-4c57-9a41-7e2f8d9b1c01")]
    public async Task A_UUID_is_one_id_in_any_spelling(string spelling)
    {
        const string Id = "0b6a3c1e-5d0f-4c57-9a41-7e2f8d9b1c01";

        var twins = await PlanAsync($"id\n{spelling}\n{Id}\n", ForShop);
        await ImportAsync($"id,totp_secret\n{spelling},{Secret}\n", ForShop);

        Assert.Equal((2, $"{Id} code"), (twins.BadRows.Count, await LinkedAsync()));
    }

    [Fact]
    public async Task A_secret_in_the_id_column_is_not_repeated()
    {
        var plan = await PlanAsync($"id,totp_secret\n{Secret},7\n", ForShop);

        Assert.Null(Assert.Single(plan.Problems).Label);
    }
}
