using System.Text;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Administration.Reports;

public sealed class SearchAndExportTests : SiteTest
{
    [Theory]
    [InlineData(" ÖZ", "oz@example.com")]
    [InlineData("O\u0308zdemir", "oz@example.com")]
    [InlineData("OZ@EXAMPLE.com ", "oz@example.com")]
    [InlineData("demir", "oz@example.com")]
    [InlineData("şe öz", "oz@example.com")]
    [InlineData("%", null)]
    [InlineData("_", null)]
    [InlineData(", '", null)]
    public async Task Search_takes_text_as_people_type_it_and_never_as_a_pattern(string search, string? expected)
    {
        var (_, admin) = await AdminAsync();
        await Get<UserChanges>().InviteAsync(admin, "Ayşe Özdemir", "oz@example.com", []);

        var page = (await Get<UserDirectory>().SearchAsync(admin, new UserFilter(Search: search))).Value();

        Assert.Equal(expected, page.Rows.SingleOrDefault()?.User.Email);
    }

    [Theory]
    [InlineData("Zoë Müller", "Zoe Muller")]
    [InlineData("Zoë Müller", "Müller, Zoë")]
    [InlineData("Zoë Müller", "Z. Müller")]
    [InlineData("Zoe Muller", "ZOË MÜLLER")]
    [InlineData("Zoë Müller", "Zoë Müller <found@example.com>")]
    [InlineData("Zoë Müller", "\"Schmidt, Z.\" <mailto:Found@example.com>")]
    [InlineData("Seán O’Brien", "Sean O'Brien")]
    [InlineData("Sean O'Brien", "Sean O’Brien")]
    [InlineData("Sean O'Brien", "obrien")]
    [InlineData("Sean O'Brien", "Brien")]
    [InlineData("Łukasz Sørensen-Weiß", "sorensen weiss lukasz")]
    [InlineData("Nguyễn Đức", "nguyen duc")]
    [InlineData("김민준", "민준")]
    [InlineData("山田 がく", "がく\u3000山田")]
    public async Task A_name_is_found_without_its_accents_in_any_order_and_as_a_mail_has_it(string name, string search)
    {
        var (_, admin) = await AdminAsync();
        await Get<UserChanges>().InviteAsync(admin, name, "found@example.com", []).Succeeds();
        await Get<UserChanges>().InviteAsync(admin, "Zoë Brienne 山田 かく", "other@example.com", []).Succeeds();

        var page = (await Get<UserDirectory>().SearchAsync(admin, new UserFilter(Search: search))).Value();

        Assert.Equal(search == "Brien" ? ["found@example.com", "other@example.com"] : ["found@example.com"], page.Rows.Select(row => row.User.Email));
    }

    [Fact]
    public async Task An_upgrade_renews_the_keys_and_words_of_names_that_were_stored_with_their_accents()
    {
        var (_, admin) = await AdminAsync();
        var zoe = (await Get<UserChanges>().InviteAsync(admin, "Zoë Müller", "z@example.com", [])).Value();
        await Site.ExecuteAsync("UPDATE Users SET NameKey = 'zoë müller' WHERE Email = 'z@example.com'");
        await Site.ExecuteAsync("UPDATE SearchWords SET Word = 'müller' WHERE Word = 'muller'");
        await Site.ExecuteAsync("INSERT INTO PendingUpgrades (Name) VALUES ('5-search-words')");

        await Site.StartAsync();

        var page = (await Get<UserDirectory>().SearchAsync(admin, new UserFilter(Search: "Muller"))).Value();
        var words = (await Site.AllAsync<SearchWord>()).Where(word => word.UserId == zoe).Select(word => word.Word);
        Assert.Equal(zoe, Assert.Single(page.Rows).User.Id);
        Assert.Equal(["com", "example", "muller", "z", "zoe"], words.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Pages_and_the_report_hold_every_user_once_although_some_share_a_label()
    {
        var (_, admin) = await AdminAsync();
        await Site.DbAsync(db =>
        {
            db.AddRange(Enumerable.Range(0, 1030)
                .Select(index => new NewAccount("Max", $"user{index}@example.com", "x").ToUser(Now)));
            db.AddRange(Enumerable.Range(0, 60).Select(index => NewAccount.Linked("shop", $"{index}", "Eve", email: null, Now)));
            return db.SaveChangesAsync();
        });
        List<User> seen = [];

        for (var more = true; more;)
        {
            var page = (await Get<UserDirectory>().SearchAsync(
                admin,
                new UserFilter(UserGroup.NotEnrolled),
                seen.LastOrDefault())).Value();
            seen.AddRange(page.Rows.Select(row => row.User));
            more = page.HasMore;
        }

        var found = await Task.WhenAll("max user102 r1029@".Split(' ').Select(async text =>
            (await Get<UserDirectory>().SearchAsync(admin, new UserFilter(Search: text))).Value().Rows.Count));
        Assert.Equal([Page<UserRow>.Size, 11, 1], found);
        Assert.Equal((1090, 1090), (seen.Count, seen.DistinctBy(user => user.Id).Count()));
        Assert.Equal(1092, (await LinesAsync(Get<Exports>().UsersAsync(admin))).Distinct().Count());
    }

    [Fact]
    public async Task Events_are_filtered_by_person_kind_outcome_and_date()
    {
        var (max, _) = await SignedInAsync();
        await NewBrowser().GivePasswordAsync(max, "wrong");
        Pass(days: 1);
        var (ada, admin) = await AdminAsync();
        await Get<UserChanges>().UnlockAsync(admin, max.Id);

        Assert.Equal(
            ["UserUnlocked", "PasswordChecked", "SignedIn"],
            await KindsAsync(new AuditFilter("Max@example.com")));
        Assert.Equal(["UserUnlocked", "SignedIn", "PasswordChecked"], await KindsAsync(new AuditFilter(ada.Email)));
        Assert.Equal(["SignedIn", "SignedIn"], await KindsAsync(new AuditFilter(Kind: AuditKind.SignedIn)));
        Assert.Equal(["PasswordChecked"], await KindsAsync(new AuditFilter(Outcome: AuditOutcome.Failed)));
        Assert.Equal(["UserUnlocked"], await KindsAsync(new AuditFilter(max.Email, From: Now.AddHours(-1))));
        Assert.Equal(["PasswordChecked", "SignedIn"], await KindsAsync(new AuditFilter(Until: Now.AddHours(-1))));
        Assert.Empty(await KindsAsync(new AuditFilter("nobody@example.com")));

        async Task<IEnumerable<string>> KindsAsync(AuditFilter filter) =>
            (await Get<AuditTrail>().SearchAsync(admin, filter, long.MaxValue)).Value().Rows.Select(row =>
                row.Event.Kind);
    }

    [Fact]
    public async Task What_users_typed_stays_text_in_a_spreadsheet()
    {
        var (_, admin) = await AdminAsync();
        await Get<UserChanges>().InviteAsync(admin, " =HYPERLINK(\"x\"),é", "+1@example.com", []).Succeeds();

        var users = await LinesAsync(Get<Exports>().UsersAsync(admin));
        var events = await LinesAsync(
            Get<Exports>().AuditLogAsync(admin, new AuditFilter(Kind: AuditKind.UserInvited)));

        Assert.StartsWith("\uFEFF\"email\",\"name\"", users[0], StringComparison.Ordinal);
        Assert.StartsWith(
            "\"'+1@example.com\",\"'=HYPERLINK(\"\"x\"\"),é\",\"no\",\"\",\"Invited\",\"no\"",
            users[1],
            StringComparison.Ordinal);
        Assert.Contains("\"Enrolled\",\"yes\",\"2030-01-01T09:00:00.000Z\"", users[2], StringComparison.Ordinal);
        Assert.Equal(2, events.Length);
        Assert.DoesNotContain("\"+", events[1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_download_is_recorded_when_it_ends_and_as_failed_if_it_breaks_off()
    {
        var (_, admin) = await AdminAsync();
        var export = (await Get<Exports>().UsersAsync(admin)).Value();
        using var tooSmall = new MemoryStream(new byte[10]);
        Assert.DoesNotContain("Exported", await AuditKindsAsync());

        await Assert.ThrowsAsync<NotSupportedException>(() => export.WriteAsync(tooSmall, CancellationToken.None));
        await LinesAsync(Get<Exports>().UsersAsync(admin));

        var events = await Site.DbAsync(db => db.AuditEvents.Where(e => e.Kind == "Exported").OrderBy(e => e.Sequence).ToListAsync());
        Assert.Equal(["Failed", "Succeeded"], events.Select(e => e.Outcome));
    }

    [Fact]
    public async Task The_overview_warns_of_no_smtp_server_and_of_stuck_mail()
    {
        var (ada, admin) = await AdminAsync();
        Assert.True((await Get<OverviewAlerts>().GetAsync(admin)).Value() is { NoSmtp: true, StuckMail: 0, OnlyOneAdmin: true, NoHttps: false });
        await Site.StartAsync(("Smtp:Host", "127.0.0.1"), ("Smtp:Port", $"{Loopback.FreePort()}"));

        await Get<PasswordReset>().RequestAsync(admin, ada.Email);
        await Site.SendMailAsync();

        Assert.True((await Get<OverviewAlerts>().GetAsync(admin)).Value() is { NoSmtp: false, StuckMail: 1, MailError: not null });
    }

    private static async Task<string[]> LinesAsync(Task<Result<Export>> export)
    {
        using var file = new MemoryStream();
        await (await export).Value().WriteAsync(file, CancellationToken.None);
        return Encoding.UTF8.GetString(file.ToArray()).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
    }
}
