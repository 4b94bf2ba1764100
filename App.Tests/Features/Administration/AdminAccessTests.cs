using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Tests.Features.Administration;

/// <summary>
/// Calls every operation of every feature service, found by reflection.
/// A new one is tested as a change that needs an admin with recent proof, unless it or its folder is named below.
/// </summary>
public sealed class AdminAccessTests : SiteTest
{
    private static readonly string[] _usersFolders =
        ["Throttling", "Sessions", "Accounts", "Factors", "SignIn", "OwnAccount", "Gate"];

    /// <summary>Users' own steps, and what the command line does.</summary>
    private static readonly string[] _notForAdmins =
    [
        "OwnReset.AskAsync", "OwnReset.IsOpenAsync", "OwnReset.WithdrawAsync", "OwnReset.ContestAsync",
        "OwnReset.CheckContestLinkAsync", "OwnReset.ContestByLinkAsync", "ResetConfirmation.DescribeAsync",
        "ResetConfirmation.ConfirmAsync", "ServerConsole.ListAsync", "ServerConsole.ResetAsync",
        "ServerConsole.MakeAdminAsync", "ImportCheck.PlanAsync", "ImportMemory.CatchUpAsync", "ImportMemory.BindId", "Arrivals.Prepare",
        "ImportWriter.WriteAsync", "ServerConsole.LiftPasskeyRulesAsync", "Doctor.ExamineAsync",
        "DataDoctor.ExamineAsync", "NetworkDoctor.ReachPublicUrlAsync", "NetworkDoctor.PublicUrlWarnings",
        "ScriptedChanges.InviteAsync", "ScriptedChanges.DisableAsync", "ScriptedChanges.EnableAsync",
        "ScriptedChanges.DeleteAsync", "ScriptedChanges.SetRolesAsync", "DataDoctor.AnAdminsAddressAsync",
        "MailDoctor.ExamineAsync", "Revocation.RunAsync", "UpstreamDoctor.ExamineAsync", "ScriptedChanges.DescribeAsync",
        "ResetConfirmation.AwaitSignInAsync", "ResetConfirmation.DescribeInVisitAsync", "ResetConfirmation.ConfirmInVisitAsync",
        "HandOffs.TakeAsync", "HandOffReader.ClientOf", "HandOffReader.Read", "SpentHandOffs.SpendAsync",
        "ClientLog.NoteHandOffAsync", "ClientLog.NoteFaultAsync", "ClientRoles.IdsOfAsync", "LinkedAccounts.TakeOverAsync",
        "Verdicts.UrlFor", "Verdicts.ProofIn", "VisitStarts.OpenAsync", "VisitCodeStep.DescribeAsync",
        "VisitCodeStep.SubmitAnswerAsync", "Visits.GoOnAsync", "Visits.SendForNewSignInAsync", "Visits.CancelAsync",
        "ClientList.WhyNotStartAsync",
        "ImportMemory.EmailPrint", "Arrivals.CodesOf", "LinkedCheck.CheckOptions", "LinkedWriter.WriteAsync",
        "LinkedCheck.CheckClient", "Prints.OfPassword", "Prints.OfAuthenticators", "Prints.Of", "Prints.OfBackupCodes",
        "UpdateCheck.HashPlainPasswordsAsync", "FactorUpdate.HashCodesAsync", "OldIdLinks.LinkAsync", "UserExport.WriteAsync",
    ];

    private static readonly string[] _reads =
    [
        "ResetQueue.ListAsync", "ResetQueue.EvidenceAsync", "UserDirectory.SearchAsync", "UserDirectory.GetAsync",
        "RolePolicies.ListAsync", "RolePolicies.PreviewAsync", "Adoption.GetAsync", "OverviewAlerts.GetAsync",
        "AuditTrail.SearchAsync", "AdminImport.PreviewAsync", "BulkChanges.PreviewAsync", "ClientList.ListAsync",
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

    private async Task AllAreRefusedAsync(Caller caller, Reason reason) =>
        Assert.All(await CallAllAsync(caller), call => Assert.Equal(reason, call.Reason));

    private async Task<List<(string Name, Reason? Reason)>> CallAllAsync(Caller caller)
    {
        var target = await NewPersonAsync("target@example.com", withAuthenticator: true);
        var recorded = (await Site.AllAsync<AuditEvent>()).Count;
        var operations = typeof(Result).Assembly.GetTypes()
            .Where(type =>
                type.Namespace?.Split('.') is [_, "Features", var folder, ..]
                    && !_usersFolders.Contains(folder)
                    && !type.IsGenericType)
            .Where(Get<IServiceProviderIsService>().IsService)
            .SelectMany(type =>
                type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly))
            .Where(method => !_notForAdmins.Contains($"{method.DeclaringType!.Name}.{method.Name}"))

            // Neither a timer's round nor a part of another operation's transaction can be reached from a page.
            .Where(method =>
                method.Name != "RunOnceAsync"
                    && method.GetParameters().All(parameter => parameter.ParameterType != typeof(AppDb)));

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
