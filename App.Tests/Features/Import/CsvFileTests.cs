using System.Text;
using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Tests.Features.Import;

[Trait("Database", "Sqlite")]
public sealed class CsvFileTests : ImportTest
{
    private static readonly string _clean = Sample("users.csv");

    private static readonly Dictionary<string, Func<byte[]>> _savings = new()
    {
        ["byte-order mark and CRLF"] = () => Encoding.UTF8.GetBytes("\uFEFF" + _clean.ReplaceLineEndings("\r\n")),
        ["UTF-16"] = () => Encoding.Unicode.GetBytes("\uFEFF" + _clean),
        ["UTF-16 without a mark"] = () => Encoding.BigEndianUnicode.GetBytes(_clean),
        ["Windows-1252"] = () => Encoding.Latin1.GetBytes(_clean),
        ["semicolons"] = () => Encoding.UTF8.GetBytes(
            "sep=;\n" + _clean.Replace(';', '|').Replace(',', ';').Replace("; Max", ", Max", StringComparison.Ordinal)),
        ["tabs"] = () => Encoding.UTF8.GetBytes(
            _clean.Replace(',', '\t').Replace("\t Max", ", Max", StringComparison.Ordinal)),
        ["other headings"] = () => Encoding.UTF8.GetBytes("E-Mail, Full Name ,ROLES,PasswordHash,TOTP Secret,Recovery Codes,Disabled" + _clean[_clean.IndexOf('\n')..]),
        ["title and empty rows"] = () => Encoding.UTF8.GetBytes(
            "[Internal] Users by email, \"Q3\"\n\n,,,\n" + _clean.Replace("\n", "\n,,\n\n", StringComparison.Ordinal)),
        ["extra column"] = () => Encoding.UTF8.GetBytes(
            "floor," + _clean.TrimEnd().Replace("\n", "\n12,", StringComparison.Ordinal)),
    };

    public static TheoryData<string> Savings => [.. _savings.Keys];

    [Theory]
    [MemberData(nameof(Savings))]
    public async Task A_file_as_people_save_it_reads_like_a_clean_one(string saving)
    {
        var clean = await ReadAsync(Encoding.UTF8.GetBytes(_clean));

        Assert.StartsWith("max@example.com|Müller, Max|Billing+Support|bcrypt:", clean[0], StringComparison.Ordinal);
        Assert.Equal(clean, await ReadAsync(_savings[saving]()));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("email\n", "no users")]
    [InlineData("login,name\nmax,Max", "column named email")]
    [InlineData("max@example.com,Max\nbea@example.com,Bea\n", "without a header")]
    [InlineData("<?xml version=\"1.0\"?><users/>", "This is XML")]
    [InlineData("CREATE TABLE users (\n  email text\n);", "SQL dump")]
    [InlineData("{\"version\": 3}", "no users")]
    [InlineData("email,E-Mail\na@example.com,b@example.com", "could mean the same")]
    [InlineData("email,google_2fa_key\na@example.com,JBSWY3DPEHPK3PXP", "may hold second factors")]
    [InlineData("email,name\na@example.com,\"Ann\nb@example.com,Bo\n", "never closed")]
    [InlineData("email,name\na@example.com,\"Ann\nb@example.com,Bo\"\n", "never closed")]
    [InlineData("email,name,\nmax@example.com,Max,JBSWY3DPEHPK3PXP\n", "'column 3' may hold second factors")]
    [InlineData("PK\u0003\u0004", "spreadsheet")]
    public async Task A_file_that_is_unreadable_or_ambiguous_says_why(string text, string cause) =>
        Assert.Contains(cause, (await PlanAsync(text)).Failure, StringComparison.Ordinal);

    [Theory]
    [InlineData("email,name,roles\nmax@example.com,Muster,Max,\n", "more cells than the header")]
    [InlineData("id,email\n1.23E+17,max@example.com\n", "rounded this id")]
    [InlineData("email,name,totp_secret\nmax@example.com,Ma", "ends in the middle")]
    public async Task A_row_that_may_have_lost_its_secret_is_a_problem(string text, string cause) =>
        Assert.Contains(cause, Assert.Single((await PlanAsync(text)).Problems).Cause, StringComparison.Ordinal);

    [Fact]
    public async Task Either_column_disables_a_user_who_then_counts_as_no_admin()
    {
        var plan = await PlanAsync(
            "email,roles,disabled,active\na@example.com,Boss,no,no\nb@example.com,Boss,yes,yes\nc@example.com,Boss,no,yes\n",
            new(AdminRole: "Boss"));

        Assert.Equal((2, 1), (plan.Disabled, plan.Admins));
    }

    [Fact]
    public async Task Another_script_in_a_code_page_is_not_guessed_but_can_be_named()
    {
        var content = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(
            "email,name\nivan@example.com,Иван");

        Assert.Contains("name its encoding", (await PlanAsync(content)).Failure, StringComparison.Ordinal);
        Assert.Equal("Иван", (await PlanAsync(content, new(Encoding: "windows-1251"))).Samples.Single().Name);
    }

    [Fact]
    public async Task A_file_past_the_size_limit_is_refused_unread()
    {
        var path = Path.Combine(Site.Folder, "huge.csv");
        await using (var file = File.Create(path))
        {
            file.SetLength(UserFile.MaxBytes + 1);
        }

        Assert.Contains(
            "larger than 1 GB",
            (await Get<ImportCheck>().PlanAsync(path, new(), _ => { }, CancellationToken.None)).Failure,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Rows_may_all_end_in_a_separator_that_the_header_lacks()
    {
        var plan = await PlanAsync("email,name\nmax@example.com,Max,\nbea@example.com,Bea,\n");

        Assert.Equal(2, plan.New);
    }

    [Theory]
    [InlineData(1001)]
    [InlineData(2_000_000)]
    public async Task A_row_of_too_many_cells_is_refused_before_it_is_held_in_memory(int cells)
    {
        var path = Path.Combine(Site.Folder, "wide.csv");
        File.WriteAllLines(path, ["email" + string.Concat(Enumerable.Repeat(",x", cells - 1)), "max@example.com"]);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var refusal = Assert.Throws<ImportException>(() => FileKinds.Open(path, new ImportOptions()));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
        Assert.Contains("more than 1,000 cells", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(refusal.Message, (await PlanFileAsync(path)).Failure);
    }

    [Fact]
    public async Task Both_halves_of_a_row_that_a_line_break_has_split_are_problems()
    {
        var plan = await PlanAsync("email,street,city,disabled\nmax@example.com,Flat 2\nHigh Street,Ulm\n");

        Assert.Equal([2, 3], plan.BadRows.Order());
    }

    private async Task<List<string>> ReadAsync(byte[] content) =>
        UsersOf(await PlanAsync(content)).ConvertAll(user => string.Join(
            '|',
            user.Email,
            user.Name,
            string.Join('+', user.Roles),
            user.Hash?.Stored,
            string.Concat(user.Authenticators.Select(found => found.Key.ToUri("", "user"))),
            string.Join('+', user.BackupCodes),
            user.Disabled,
            user.Problems.Count));
}
