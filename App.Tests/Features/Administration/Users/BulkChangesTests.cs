using System.Text;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Administration.Users;

public sealed class BulkChangesTests : SiteTest
{
    private static readonly BulkSelection _everybody = BulkSelection.Found(new UserFilter());

    private Browser _ada = null!;

    [Fact]
    public async Task A_role_for_pasted_addresses_is_previewed_with_its_deadlines_and_audited_for_each()
    {
        var role = await RequiredRoleAsync();
        await NewPersonAsync("a@example.com");
        await NewPersonAsync("b@example.com", withAuthenticator: true);
        await NewPersonAsync("c@example.com");
        var pasted = BulkSelection.Pasted("Email\r\n\"Muster, A\" <A@Example.com>; b@example.com,\ta@example.com x@example.com y@");

        var plan = await PlanAsync(pasted, new(BulkKind.AddRole, role));

        Assert.Equal(new Impact(Members: 2, AtOnce: 0, Later: 1, Released: 0), plan.Impact);
        Assert.Equal(["y@", "x@example.com"], plan.Unknown);
        Assert.Empty(await Site.AllAsync<Membership>());
        Assert.Equal((2, 0), (await ApplyAsync(plan), await ApplyAsync(plan)));
        Assert.Equal(2, (await AuditKindsAsync()).Count(kind => kind == "RolesChanged"));

        var removal = await PlanAsync(_everybody, new(BulkKind.RemoveRole, role));
        Assert.Equal((4, 1, 2), (removal.Chosen, removal.Impact.Released, await ApplyAsync(removal)));
        Assert.Empty(await Site.AllAsync<Membership>());
    }

    [Fact]
    public async Task It_touches_only_those_of_the_preview_and_cuts_no_longer_extension_short()
    {
        var role = await RequiredRoleAsync();
        var (a, b) = (await NewPersonAsync("a@example.com"), await NewPersonAsync("b@example.com"));
        await ApplyAsync(await PlanAsync(_everybody, new(BulkKind.AddRole, role)));
        var plan = await PlanAsync(_everybody, new(BulkKind.Extend, Until: Now.AddDays(30)));
        await Get<UserChanges>().ExtendAsync(_ada, b.Id, Now.AddDays(60)).Succeeds();
        await Get<UserChanges>().InviteAsync(_ada, "C", "c@example.com", [role]).Succeeds();

        Assert.Equal(1, await ApplyAsync(plan));

        var extended = (await Site.AllAsync<User>()).Where(user => user.ExtensionUntil is not null).OrderBy(user => user.Email);
        Assert.Equal([(a.Id, Now.AddDays(30)), (b.Id, Now.AddDays(60))], extended.Select(user => (user.Id, user.ExtensionUntil!.Value)));
    }

    [Fact]
    public async Task Reminders_and_invitations_go_to_those_whom_they_concern()
    {
        var role = await RequiredRoleAsync();
        await NewPersonAsync("due@example.com");
        await Get<UserChanges>().InviteAsync(_ada, "I", "invited@example.com", []).Succeeds();
        await ApplyAsync(await PlanAsync(_everybody, new(BulkKind.AddRole, role)));
        await NewPersonAsync("optional@example.com");

        Assert.Equal(1, await ApplyAsync(await PlanAsync(_everybody, new(BulkKind.Remind))));
        Assert.Equal(1, await ApplyAsync(await PlanAsync(_everybody, new(BulkKind.InviteAgain))));

        Assert.Single(await Site.MailAsync("due@example.com", "within 7 days"));
        Assert.Single(await Site.MailAsync("invited@example.com", "invited"));
        Assert.Contains("ReminderSent", await AuditKindsAsync());
    }

    [Fact]
    public async Task Others_write_between_its_batches_and_it_stops_when_the_admin_is_one_no_more()
    {
        var role = await RequiredRoleAsync();
        foreach (var number in Enumerable.Range(0, 30))
        {
            await NewPersonAsync($"{number}@example.com");
        }

        var plan = await PlanAsync(_everybody, new(BulkKind.AddRole, role));

        await Get<BulkChanges>()
            .ApplyAsync(_ada, plan, _ => Site.ExecuteAsync("UPDATE Users SET IsAdmin = false").GetAwaiter().GetResult())
            .IsRefused(Reason.NotAdmin);

        Assert.Equal(25, (await Site.AllAsync<Membership>()).Count);
    }

    [Theory]
    [InlineData(false, " @Acme.example ", "a@acme.example b@acme.example")]
    [InlineData(true, "", "a@acme.example c@notacme.example")]
    [InlineData(true, "acme.example", "a@acme.example")]
    public async Task The_report_can_be_limited_to_a_role_and_a_domain(bool byRole, string domain, string expected)
    {
        var role = await RequiredRoleAsync();
        await Get<UserChanges>().InviteAsync(_ada, "A", "a@acme.example", [role]).Succeeds();
        await Get<UserChanges>().InviteAsync(_ada, "B", "b@acme.example", []).Succeeds();
        await Get<UserChanges>().InviteAsync(_ada, "C", "c@notacme.example", [role]).Succeeds();
        using var file = new MemoryStream();

        var export = await Get<Exports>().UsersAsync(_ada, ReportScope.Read(byRole ? role : null, domain).Value());
        await export.Value().WriteAsync(file, TestContext.Current.CancellationToken);

        var addresses = Regex.Matches(Encoding.UTF8.GetString(file.ToArray()), @"\w+@[\w.]+");
        Assert.Equal(expected, string.Join(' ', addresses));
    }

    private async Task<Guid> RequiredRoleAsync()
    {
        (_, _ada) = await AdminAsync();
        var role = (await Get<RolePolicies>().AddAsync(_ada, "Billing")).Value();
        await Site.ExecuteAsync("UPDATE Roles SET RequiredFrom = 1 WHERE NameKey = 'billing'");
        return role;
    }

    private async Task<BulkPlan> PlanAsync(BulkSelection selection, BulkAction action) =>
        (await Get<BulkChanges>().PreviewAsync(_ada, selection, action)).Value();

    private async Task<int> ApplyAsync(BulkPlan plan) => (await Get<BulkChanges>().ApplyAsync(_ada, plan, _ => { })).Value();
}
