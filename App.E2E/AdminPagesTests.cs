namespace TwoFactorBlazor.E2E;

public sealed class AdminPagesTests(Stage stage) : BrowserTest(stage)
{
    /// <summary>Sixty made-up colleagues, two thirds of them enrolled, and a month of history for the chart.</summary>
    private const string Colleagues = """
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 60)
        INSERT INTO Users (Id, Email, Label, Name, NameKey, IsAdmin, CreatedAt, PasswordChangedAt)
        SELECT printf('00000000-0000-7000-8000-%012d', i), printf('user%02d@example.com', i), printf('user%02d@example.com', i), 'User ' || i, 'user ' || i, 0, 1700000000000, 1700000000000 FROM n;
        INSERT INTO PasswordLogins (UserId, Email, Hash, Version) SELECT Id, Email, 'none', 0 FROM Users WHERE Email LIKE 'user%';
        INSERT INTO Authenticators (Id, UserId, EncryptedSecret, Algorithm, Digits, PeriodSeconds, LastStep, CreatedAt, LastUsedAt)
        SELECT Id, Id, '', 'Sha1', 6, 30, 0, CreatedAt, CreatedAt FROM Users WHERE Email LIKE 'user%' AND rowid % 3 > 0;
        INSERT INTO BackupCodeSets (Id, UserId, Salt, CreatedAt) SELECT Id, Id, '', CreatedAt FROM Authenticators WHERE Id = UserId AND rowid > 3;
        INSERT INTO BackupCodes (Id, SetId, Hash) SELECT hex(randomblob(16)), s.Id, '' FROM BackupCodeSets s, (SELECT 1 FROM Users LIMIT 8) WHERE s.Salt = '';
        INSERT INTO Memberships (UserId, RoleId, JoinedAt) SELECT u.Id, r.Id, u.CreatedAt FROM Users u, Roles r WHERE r.Name = 'Billing' AND u.Email BETWEEN 'user' AND 'user13';
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 30)
        INSERT INTO AdoptionDays (Day, Users, Enrolled) SELECT date('now', -i || ' days'), 60, 40 - i - i / 6 FROM n;
        """;

    private readonly Inspection _inspection = new();

    [Fact]
    public async Task An_admin_requires_two_factor_of_a_role_and_shows_what_happened()
    {
        await StartAsync();
        var max = await NewUserAsync();
        var ada = await FirstAdminAsync();
        await ada.OpenAsync("/admin/policy");
        await ada.PressAsync("Add role");
        await ada.Field("Name").FillAsync("Billing");
        await ada.PressAsync("Create role");
        var billing = ada.GetByRole(AriaRole.Region, new() { Name = "Billing" });
        await Expect(billing).ToBeVisibleAsync();
        await Server.ExecuteAsync(Colleagues);

        await ada.FollowAsync("Users");
        await ada.PressAsync("Next");
        await ada.SeesAsync("user30@example.com");
        await ada.Field("Name or address").FillAsync("MUSTER");
        await ada.PressAsync("Search");
        await ada.FollowAsync(Max);
        await ada.PressAsync("Change roles");
        await ada.GetByLabel("Billing").CheckAsync();
        await ada.PressAsync("Save roles");
        await ada.SeesAsync("Roles changed");

        await ada.FollowAsync("Policy");
        await billing.GetByRole(AriaRole.Button, new() { Name = "Change rule" }).ClickAsync();
        await ada.Field("Two-factor sign-in is").SelectOptionAsync("Now");
        await ada.SeesAsync("This affects 5 of 13 people");
        await _inspection.CheckAsync(ada, "admin-policy");
        await ada.PressAsync("Save rule");
        await ada.SeesAsync("Those who join after");
        await max.FollowAsync("Security");
        await max.SeesAsync("Your account now requires a second factor");

        await ada.FollowAsync("Overview");
        await ada.SeesAsync("Adoption");
        await _inspection.CheckAsync(ada, "admin-overview");
        await ada.FollowAsync("Overdue");
        await Expect(ada.GetByRole(AriaRole.Row)).ToHaveCountAsync(6);
        await _inspection.CheckAsync(ada, "admin-users");
        await ada.FollowAsync(Max);
        await ada.PressAsync("Give extension");
        await ada.Field("Last day").FillAsync($"{DateTime.UtcNow.Year + 1}-06-30");
        await ada.PressAsync("Save extension");
        await ada.SeesAsync("by extension");
        await _inspection.CheckAsync(ada, "admin-user");
        await max.OpenAsync("/");
        await max.SeesAsync("Remind me tomorrow");
        await _inspection.CheckAsync(max, "deadline-prompt");

        await ada.FollowAsync("Audit");
        await ada.Field("Kind").SelectOptionAsync("PolicyChanged");
        await ada.PressAsync("Filter");
        await Expect(ada.GetByRole(AriaRole.Row)).ToHaveCountAsync(2);
        Assert.Contains(
            "Billing: required from",
            Assert.Single((await DownloadAsync(ada, "Download these events"))[1..]),
            StringComparison.Ordinal);
        Assert.Equal(63, (await DownloadAsync(ada, "Download two-factor report")).Length);
        await ada.PressAsync("Verify the chain");
        await ada.PressAsync("Check now");
        await ada.SeesAsync("The chain is whole");
        await _inspection.CheckAsync(ada, "admin-audit");

        await max.OpenAsync("/admin/audit/users.csv");
        await max.IsAtAsync("Admins only");
        _inspection.AssertNoProblems();
    }

    private static async Task<string[]> DownloadAsync(IPage page, string button) =>
        await File.ReadAllLinesAsync(
            await (await page.RunAndWaitForDownloadAsync(() => page.PressAsync(button))).PathAsync());
}
