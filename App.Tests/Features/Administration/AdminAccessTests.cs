using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Administration;

/// <summary>
/// Calls every operation of every service that an admin page has, found by reflection. Each must take a caller.
/// A new one is tested as a change that needs an admin with recent proof, unless it or its folder is named below.
/// </summary>
public sealed class AdminAccessTests : SiteTest
{
    private static readonly string[] _usersFolders =
        ["Throttling", "Sessions", "Accounts", "Factors", "SignIn", "OwnAccount", "Gate"];

    private static readonly string[] _reads =
    [
        "ResetQueue.ListAsync", "ResetQueue.EvidenceAsync", "UserDirectory.SearchAsync", "UserDirectory.GetAsync",
        "RolePolicies.ListAsync", "RolePolicies.PreviewAsync", "Adoption.GetAsync", "Adoption.FindRolesAsync", "OverviewAlerts.GetAsync",
        "AuditTrail.SearchAsync", "AdminImport.PreviewAsync", "BulkChanges.PreviewAsync", "ClientList.ListAsync",
        "ClientList.ProbeAsync", "OverviewAlerts.ClientsWithoutDirectoryAsync", "Twins.ListAsync",
    ];

    private static readonly string[] _helpDeskReads =
    [
        "ResetQueue.ListAsync", "ResetQueue.EvidenceAsync", "UserDirectory.SearchAsync", "UserDirectory.GetAsync",
        "RolePolicies.ListAsync",
    ];

    private static readonly string[] _helpDeskChanges =
        ["ResetDesk.StartAsync", "ResetDesk.ResendAsync", "ResetDesk.CancelAsync", "UserChanges.InviteAgainAsync"];

    [Fact]
    public Task A_visitor_is_refused() => AllAreRefusedAsync(NewBrowser(), Reason.NotSignedIn);

    [Fact]
    public async Task A_plain_user_is_refused() =>
        await AllAreRefusedAsync((await SignedInAsync(withAuthenticator: true)).Browser, Reason.NotAdmin);

    [Fact]
    public async Task An_admin_who_has_given_only_the_password_is_refused()
    {
        var browser = NewBrowser();
        await browser.GivePasswordAsync(await NewPersonAsync(withAuthenticator: true, admin: true)).Succeeds();

        await AllAreRefusedAsync(browser, Reason.NotSignedIn);
    }

    [Fact]
    public async Task An_admin_who_has_not_enrolled_is_refused() =>
        await AllAreRefusedAsync((await SignedInAsync(admin: true)).Browser, Reason.MustEnrol);

    [Fact]
    public async Task An_admin_just_demoted_is_refused()
    {
        var (_, ada) = await AdminAsync();
        var (bob, bobsBrowser) = await AdminAsync("bob@example.com");

        await Get<UserChanges>().SetRolesAsync(ada, bob.Id, isAdmin: false, []).Succeeds();

        await AllAreRefusedAsync(bobsBrowser, Reason.NotAdmin);
    }

    [Fact]
    public async Task An_admin_without_recent_proof_can_only_read()
    {
        var (_, ada) = await AdminAsync();
        Pass(minutes: 6);

        var allowed = (await CallAllAsync(ada)).Where(call => call.Reason != Reason.ProofTooOld)
            .Select(call => call.Name);

        Assert.Equal(_reads.Order(), allowed.Order());
    }

    [Fact]
    public async Task The_help_desk_gets_just_its_operations_and_needs_recent_proof_for_changes()
    {
        var (_, browser) = await SignedInAsync("hal@example.com", withAuthenticator: true);
        await Site.ExecuteAsync("UPDATE Users SET IsHelpDesk = true");
        Pass(minutes: 6);

        var calls = (await CallAllAsync(browser)).FindAll(call => call.Reason != Reason.NotAdmin);

        var needsProof = calls.ToLookup(call => call.Reason == Reason.ProofTooOld, call => call.Name);
        Assert.Equal(_helpDeskChanges.Order(), needsProof[true].Order());
        Assert.Equal(_helpDeskReads.Order(), needsProof[false].Order());
    }

    private static IEnumerable<Type> ServicesOfAdminPages() => typeof(Result).Assembly.GetTypes()
        .Where(type => type.Namespace?.Contains(".Pages.Admin", StringComparison.Ordinal) == true)
        .SelectMany(page => page.GetProperties(BindingFlags.Instance | BindingFlags.NonPublic))
        .Where(property => property.IsDefined(typeof(InjectAttribute)))
        .Select(property => property.PropertyType)
        .Where(type => type.Namespace?.Split('.') is [_, "Features", var folder, ..] && !_usersFolders.Contains(folder))
        .Distinct();

    private async Task AllAreRefusedAsync(Caller caller, Reason reason) =>
        Assert.All(await CallAllAsync(caller), call => Assert.Equal(reason, call.Reason));

    private async Task<List<(string Name, Reason? Reason)>> CallAllAsync(Caller caller)
    {
        var target = await NewPersonAsync("target@example.com", withAuthenticator: true);
        var recorded = (await Site.AllAsync<AuditEvent>()).Count;
        var operations = ServicesOfAdminPages()
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly))

            // A page has no context to give to a part of another operation's transaction.
            .Where(method => method.GetParameters().All(parameter => parameter.ParameterType != typeof(AppDb)));

        List<(string, Reason?)> calls = [];
        foreach (var operation in operations)
        {
            Assert.Contains(operation.GetParameters(), parameter => parameter.ParameterType == typeof(Caller));
            var arguments = operation.GetParameters().Select(parameter => parameter.ParameterType switch
            {
                var type when type == typeof(Caller) => caller,
                var type when type == typeof(Guid) => target.Id,
                var type when type == typeof(string) => "",
                var type when type == typeof(UserFilter) => new UserFilter(),
                var type when type == typeof(AuditFilter) => new AuditFilter(),
                var type when type == typeof(Upload) => new Upload(Site.Folder),
                var type when type == typeof(ImportOptions) => new ImportOptions(),
                var type when type == typeof(BulkSelection) => BulkSelection.Found(new UserFilter()),
                var type when type == typeof(BulkAction) => new BulkAction(BulkKind.Remind),
                _ => (object?)null,
            });
            var call = (Task)operation.Invoke(
                Site.Services.GetRequiredService(operation.DeclaringType!),
                [.. arguments])!;
            await call;
            calls.Add(($"{operation.DeclaringType!.Name}.{operation.Name}", ((Result)call.GetType().GetProperty("Result")!.GetValue(call)!).Refusal?.Reason));
        }

        Assert.True(calls.Count > 2 * _reads.Length, "The search for operations found too few.");
        Assert.Equal(recorded, (await Site.AllAsync<AuditEvent>()).Count);
        return calls;
    }
}
