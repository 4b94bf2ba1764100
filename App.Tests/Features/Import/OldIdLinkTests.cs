using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Tests.Features.Import;

public sealed class OldIdLinkTests : UpdateTest
{
    [Fact]
    public async Task An_account_that_was_made_here_gets_an_old_id_once_and_is_found_by_it()
    {
        var ada = await NewPersonAsync("ada@example.com", admin: true);

        Assert.True((await LinkAsync(" Ada@Example.com", " 7 ")).Changed);
        Assert.False((await LinkAsync(ada.Email, "007")).Changed);

        Assert.Equal(ada.Id, (await Get<ScriptedChanges>().EnableAsync("old-id:7")).Value().User!.Id);
        Assert.Equal(["OldIdAdded"], await AuditKindsAsync());
        Assert.Contains("never changes", await RefusalAsync(ada.Email, "8"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_id_belongs_to_one_account_for_good_whichever_way_it_came()
    {
        await ArrivedAsync(Max);
        var (ada, eve) = (await NewPersonAsync("ada@example.com"), await NewPersonAsync("eve@example.com"));
        await LinkAsync(ada.Email, "7");
        await Get<ScriptedChanges>().DeleteAsync(ada.Email).Succeeds();

        Assert.Contains("for good", await RefusalAsync(eve.Email, "01"), StringComparison.Ordinal);
        Assert.Contains("for good", await RefusalAsync(eve.Email, "7"), StringComparison.Ordinal);
        Assert.Single((await PlanAsync(Table(new OldUser("7", "other@example.com")))).Problems);
    }

    [Fact]
    public async Task Of_many_at_once_one_gets_the_id()
    {
        var people = await Task.WhenAll(Enumerable.Range(0, 8).Select(number => NewPersonAsync($"user{number}@example.com")));

        var errors = await Task.WhenAll(people.Select(person => Task.Run(() => Record.ExceptionAsync(() => LinkAsync(person.Email, "7")).AsTask())));

        Assert.Equal((1, 7), (errors.Count(error => error is null), errors.OfType<StartupException>().Count()));
    }

    [Fact]
    public async Task A_linked_account_an_unknown_one_and_an_empty_id_are_refused()
    {
        await ArrivedAsync(Max, ForShop);

        Assert.Equal(Reason.LinkedAccount, (await Get<OldIdLinks>().LinkAsync("shop:1", "7")).Refusal?.Reason);
        Assert.Equal(Reason.NoSuchUser, (await Get<OldIdLinks>().LinkAsync("eve@example.com", "7")).Refusal?.Reason);
        Assert.Contains("one line", await RefusalAsync("eve@example.com", " "), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_update_then_brings_its_roles_and_ban_but_leaves_its_own_password_and_address()
    {
        var eve = await NewPersonAsync("eve@example.com");
        await LinkAsync(eve.Email, "7");
        var inFile = new OldUser("7", "eve@example.org") { Password = OtherHash, Roles = "Billing" };

        await UpdateAsync(Table(inFile));
        await NewBrowser().SignInAsync(eve);
        await UpdateAsync(Table(inFile with { Banned = true }));

        Assert.Equal(("Billing", true), (await RolesOfAsync(eve), (await RowOfAsync(eve)).DisabledAt is not null));
    }

    private async Task<ScriptOutcome> LinkAsync(string who, string id) => (await Get<OldIdLinks>().LinkAsync(who, id)).Value();

    private async Task<string> RefusalAsync(string who, string id) => (await Assert.ThrowsAsync<StartupException>(() => LinkAsync(who, id))).Message;
}
