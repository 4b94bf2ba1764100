using System.Text;
using TwoFactorBlazor.Components.Common.Words;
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
        ["UTF-16, big-endian"] = () => Encoding.BigEndianUnicode.GetBytes("\uFEFF" + _clean),
        ["UTF-32"] = () => Encoding.UTF32.GetBytes("\uFEFF" + _clean),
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

    [Theory]
    [InlineData("windows-1252", "Müller")]
    [InlineData("windows-1251", "Иван")]
    [InlineData("utf-16", "Max")]
    [InlineData("utf-16BE", "Müller")]
    public async Task An_unmarked_file_that_is_not_UTF_8_is_read_only_once_its_encoding_is_named(string encoding, string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        foreach (var text in new[] { $"email,name\nmax@example.com,{name}\n", $$"""[{"email": "max@example.com", "name": "{{name}}"}]""" })
        {
            var content = Encoding.GetEncoding(encoding).GetBytes(text);

            Assert.Equal(ImportNeed.Encoding, (await PlanAsync(content)).Stop?.Need);
            Assert.Equal(name, (await PlanAsync(content, new(Encoding: encoding))).Samples.Single().Name);
        }
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public async Task A_mark_wins_over_a_named_encoding(string marked)
    {
        var content = Encoding.GetEncoding(marked).GetBytes("\uFEFF" + """[{"email": "max@example.com", "name": "Müller"}]""");

        Assert.Equal("Müller", (await PlanAsync(content, new(Encoding: "windows-1252"))).Samples.Single().Name);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF")]
    public async Task One_wrong_byte_far_into_a_file_stops_it(string mark)
    {
        var rows = string.Concat(Enumerable.Range(0, 5000).Select(n => $"user{n}@example.com,Max\n"));

        var plan = await PlanAsync([.. Encoding.UTF8.GetBytes($"{mark}email,name\n{rows}max@example.com,M"), 0xFC]);

        Assert.Contains("not valid utf-8", plan.Failure, StringComparison.Ordinal);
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
        Assert.Contains("more than 1,000 cells", ImportWording.Of(refusal.Problem), StringComparison.Ordinal);
        Assert.Equal(ImportWording.Of(refusal.Problem), (await PlanFileAsync(path)).Failure);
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
