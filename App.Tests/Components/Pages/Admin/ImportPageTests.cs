namespace TwoFactorBlazor.Tests.Components;

public sealed class ImportPageTests : SiteTest
{
    [Fact]
    public async Task The_admin_chooses_among_several_tables_of_users()
    {
        var (_, admin) = await AdminAsync();
        await using var tab = new Tab(Site, admin, "/admin/import");
        await tab.UploadAsync(Path.Combine(AppContext.BaseDirectory, "Samples", "faults", "activeadmin.db"));
        await tab.PressAsync("Check file");
        await tab.SeesAsync("several tables of users: admin_users (1 row), users (3 rows)");
        Assert.Single(tab.All("#import-file [role=alert]"));

        await tab.ChooseAsync("Table", "users");
        await tab.PressAsync("Check file");
        await tab.PressAsync("Import 3 accounts");

        await tab.SeesAsync("3 accounts imported");
        Assert.Empty(tab.All("select[aria-label='Table']"));
    }
}
