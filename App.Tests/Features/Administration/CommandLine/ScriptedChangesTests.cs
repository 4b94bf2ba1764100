using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Features.Import;

namespace TwoFactorBlazor.Tests.Features.Administration.CommandLine;

public sealed class ScriptedChangesTests : ImportTest
{
    private const string Max = "max@example.com";

    private ScriptedChanges Changes => Get<ScriptedChanges>();

    [Fact]
    public async Task Each_change_is_audited_once_however_often_it_is_repeated()
    {
        var (_, ada) = await AdminAsync();
        await Get<RolePolicies>().AddAsync(ada, "Billing").Succeeds();
        var before = (await AuditKindsAsync()).Count;
        Func<Task<Result<ScriptOutcome>>>[] changes =
        [
            () => Changes.InviteAsync(Max, typedName: null, [], language: null, resend: false),
            () => Changes.SetRolesAsync(Max, ["billing"]),
            () => Changes.DisableAsync(Max),
            () => Changes.EnableAsync(Max),
            () => Changes.DeleteAsync(Max),
        ];

        foreach (var change in changes)
        {
            Assert.True((await change()).Value().Changed);
            Assert.False((await change()).Value().Changed);
        }

        var events = (await Site.AllAsync<AuditEvent>()).OrderBy(e => e.Sequence).Skip(before);
        Assert.Equal(["UserInvited", "RolesChanged", "UserDisabled", "UserEnabled", "UserDeleted"], events.Select(e => e.Kind));
    }

    [Fact]
    public async Task An_account_is_named_by_address_id_or_old_id_and_never_by_a_guess()
    {
        await ImportAsync($"id,email\nauth0|7,{Max}\n{Max},bea@example.com");
        var max = await ImportedAsync();

        foreach (var name in new[] { "auth0|7", $"{max.Id}", $"email:{Max}", $"id:{max.Id}" })
        {
            Assert.Equal(Max, (await Changes.EnableAsync(name)).Value().User?.Email);
        }

        await Changes.DeleteAsync(Max).IsRefused(Reason.AmbiguousUser);
        await Changes.DeleteAsync("").IsRefused(Reason.EmailInvalid);
        await Changes.DeleteAsync($"Max <{Max}>").IsRefused(Reason.EmailInvalid);
        await Changes.DisableAsync("AUTH0|7").IsRefused(Reason.NoSuchUser);
        Assert.Equal("bea@example.com", (await Changes.EnableAsync($"old-id:{Max}")).Value().User?.Email);
    }

    [Fact]
    public async Task The_last_admin_stays_and_an_unknown_role_is_named()
    {
        var (ada, _) = await AdminAsync();

        await Changes.DisableAsync(ada.Email).IsRefused(Reason.LastAdmin);
        await Changes.DeleteAsync(ada.Email).IsRefused(Reason.LastAdmin);
        var problem = await Assert.ThrowsAsync<StartupException>(() => Changes.SetRolesAsync(ada.Email, ["Biling"]));

        Assert.Contains("'Biling'", problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("00041", "old-id:41")]
    [InlineData("41", "Old-Id: 0041")]
    [InlineData("6F9619FF-8B86-D011-B42D-00C04FC964FF", "old-id:6f9619ff-8b86-d011-b42d-00c04fc964ff")]
    [InlineData("6f9619ff8b86d011b42d00c04fc964ff", "6F9619FF-8B86-D011-B42D-00C04FC964FF")]
    public async Task An_old_id_that_is_a_number_or_a_UUID_names_its_account_in_any_spelling(string id, string name)
    {
        await ImportAsync($"id,email\n{id},{Max}\n410,bea@example.com");

        Assert.True((await Changes.DeleteAsync(name)).Value().Changed);

        Assert.Equal("bea@example.com", Assert.Single(await Site.AllAsync<User>()).Email);
    }
}
