using System.Text;

namespace TwoFactorBlazor.Tests.Components.Pages.Admin;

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

    [Fact]
    public async Task A_file_from_Excel_asks_for_its_encoding_which_the_next_file_does_not_inherit()
    {
        const string Text = "email;name\r\nmax@example.com;Max Müller\r\n";
        var (_, admin) = await AdminAsync();
        var file = Path.Combine(Site.Folder, "users.csv");
        File.WriteAllBytes(file, Encoding.Latin1.GetBytes(Text));
        await using var tab = new Tab(Site, admin, "/admin/import");
        await tab.UploadAsync(file);
        await tab.PressAsync("Check file");
        await tab.SeesAsync("Excel's plain CSV is windows-1252");

        await tab.TypeAsync("Encoding", "windows-1252");
        await tab.PressAsync("Check file");
        await tab.SeesAsync("Max Müller");

        File.WriteAllText(file, Text.Replace("Max M", "Jörg M", StringComparison.Ordinal));
        await tab.UploadAsync(file);
        await tab.PressAsync("Check file");
        await tab.SeesAsync("Jörg Müller");
    }

    [Fact]
    public async Task Where_clients_are_set_the_page_asks_whom_the_file_is_for_and_then_what_it_cannot_show()
    {
        await Site.StartAsync(("Clients:0:Id", "shop"), ("Clients:0:Url", "https://shop.example.com"), ("Clients:0:Key", "the shop's key of at least 32 bytes"));
        var (_, admin) = await AdminAsync();
        var file = Path.Combine(AppContext.BaseDirectory, "Samples", "exports", "django-auth_user.csv");
        await using var tab = new Tab(Site, admin, "/admin/import");
        await tab.UploadAsync(file);
        await tab.PressAsync("Check file");
        await tab.SeesAsync("Say whom the file is for");

        await tab.ChooseAsync("The file is for", "shop");
        await tab.SeesAsync("twofactor import FILE --client shop");
        Assert.Empty(tab.All("#import-file"));

        await tab.ChooseAsync("The file is for", "own accounts");
        await tab.UploadAsync(file);
        await tab.PressAsync("Check file");
        await tab.SeesAsync("This file shows no second factors");
        await tab.TickAsync("Nobody has a second factor or ban that this file leaves out");
        await tab.PressAsync("Check file");
        await tab.SeesAsync("who has confirmed their address");
        await tab.ChooseAsync("The addresses are", "Unconfirmed");
        await tab.PressAsync("Check file");

        await tab.SeesAsync("The address is not confirmed");
    }
}
