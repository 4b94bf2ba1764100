using System.Text;
using System.Text.Json.Nodes;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.OwnAccount;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.OwnAccount;

public sealed class OwnAccountTests : SiteTest
{
    private protected override (string, string?)[] Settings => [("AllowAccountDeletion", "true")];

    [Fact]
    public async Task A_new_name_is_tidied_audited_and_found_in_place_of_the_old()
    {
        var (_, ada) = await AdminAsync();
        var (_, browser) = await SignedInAsync();

        await Get<NameChange>().ChangeAsync(browser, " ").IsRefused(Reason.NameMissing);
        await Get<NameChange>().ChangeAsync(browser, " Zoë  Neu ").Succeeds();

        var found = await Get<UserDirectory>().SearchAsync(ada, new UserFilter(Search: "neu"));
        Assert.Equal("Zoë Neu", Assert.Single(found.Value().Rows).User.Name);
        Assert.Single(await Site.AllAsync<SearchWord>(), word => word.Word == "muster");
        Assert.Contains("NameChanged", await AuditKindsAsync());
    }

    [Fact]
    public async Task Own_data_needs_recent_proof_and_holds_no_secret_and_nothing_of_others()
    {
        var (_, ada) = await AdminAsync();
        var (max, browser) = await EnrolledAsync();
        await Get<UserChanges>().ExtendAsync(ada, max.Id, Now.AddDays(1)).Succeeds();
        using var file = new MemoryStream();

        var write = (await Get<OwnData>().BeginAsync(browser)).Value();
        await write(file);

        var text = Encoding.UTF8.GetString(file.ToArray());
        var data = JsonNode.Parse(text)!;
        Assert.Equal((max.Email, 10), ((string)data["account"]!["email"]!, (int)data["backup_codes_left"]!));
        Assert.Equal(browser.Caller.IpAddress, (string)data["sessions"]![0]!["ip_address"]!);
        Assert.Contains(data["events"]!.AsArray(), e => (string)e!["kind"]! == "ExtensionChanged");
        Assert.DoesNotMatch($@"(?i)hash|secret|\$2|ada@|{ada.Caller.IpAddress}|{browser.Caller.SessionHash}", text);
        Pass(minutes: 6);
        await Get<OwnData>().BeginAsync(browser).IsRefused(Reason.ProofTooOld);
    }

    [Fact]
    public async Task Deleting_takes_the_password_and_a_code_however_recent_the_sign_in()
    {
        var (max, browser) = await EnrolledAsync();

        await DeleteAsync(browser, Person.OtherPassword, max.NextCode()).IsRefused(Reason.WrongPassword);
        await DeleteAsync(browser, max.Password, max.WrongCode()).IsRefused(Reason.WrongCode);
        await DeleteAsync(browser, max.Password, max.BackupCodes[0]).Succeeds();

        Assert.Empty(await Site.AllAsync<User>());
        Assert.False(await browser.IsSignedInAsync());
        Assert.EndsWith("was deleted", Assert.Single(await Site.MailAsync(max.Email)).Subject, StringComparison.Ordinal);
        Assert.Contains("UserDeleted", await AuditKindsAsync());
    }

    [Fact]
    public async Task Nobody_deletes_their_account_unless_the_setting_allows_it()
    {
        await Site.StartAsync(("AllowAccountDeletion", null));
        var (max, browser) = await SignedInAsync();

        await DeleteAsync(browser, max.Password, "").IsRefused(Reason.DeletionClosed);
    }

    [Fact]
    public async Task Of_two_admins_who_delete_themselves_at_once_one_stays()
    {
        (Person Person, Browser Browser)[] admins = [await AdminAsync(), await AdminAsync("bob@example.com")];
        Pass(seconds: 30);

        var results = await Outcomes.RaceAsync(2, n =>
            DeleteAsync(admins[n].Browser, Person.FirstPassword, admins[n].Person.CodeAt(0)));

        results.HasOneWinner();
        Assert.Contains(results, result => result.Refusal?.Reason == Reason.LastAdmin);
    }

    [Theory]
    [InlineData("İsmail Yılmaz", "ismail")]
    [InlineData("İsmail Yılmaz", "YILMAZ")]
    [InlineData("Ismail Yilmaz", "İsmail Yılmaz")]
    [InlineData("Eva Strauß", "STRAUSS")]
    [InlineData("Οδυσσευς", "ΟΔΥΣΣΕΥΣ")]
    public async Task A_name_is_found_in_any_letter_case_of_any_language(string name, string search)
    {
        var (_, ada) = await AdminAsync();
        var (_, browser) = await SignedInAsync();
        await Get<NameChange>().ChangeAsync(browser, name).Succeeds();

        var found = await Get<UserDirectory>().SearchAsync(ada, new UserFilter(Search: search));

        Assert.Equal(name, Assert.Single(found.Value().Rows).User.Name);
    }

    private Task<Result> DeleteAsync(Browser browser, string password, Answer answer) =>
        Site.CallAsync((OwnDeletion deletion) => deletion.DeleteAsync(browser, password, answer));
}
