using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.SignIn;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting;

internal static class FeatureServices
{
    /// <summary>
    /// No service keeps anything about a caller, so one instance serves all circuits and adds nothing to a tab's
    /// memory.
    /// </summary>
    public static IServiceCollection AddFeatures(this IServiceCollection services) => services
        .AddSingleton<Throttle>()
        .AddSingleton<HashQueue>()
        .AddPeriodic<Reminders>()

        .AddSingleton<SessionGuard>()
        .AddSingleton<Tickets>()
        .AddSingleton<SessionRenewal>()
        .AddSingleton<ActiveSessions>()
        .AddSingleton<TrustedBrowsers>()
        .AddSingleton<RecentActivity>()
        .AddSingleton<EnrolmentPrompt>()
        .AddPeriodic<SessionWatcher>()

        .AddSingleton<PasswordHasher>()
        .AddSingleton<NewPasswords>()
        .AddSingleton<PasswordCheck>()
        .AddSingleton<PasswordChange>()
        .AddSingleton<Links>()
        .AddSingleton<MailAllowance>()
        .AddSingleton<FirstAdmin>()
        .AddSingleton<SignUp>()
        .AddSingleton<EmailChange>()
        .AddSingleton<EmailConfirmation>()
        .AddSingleton<Invitations>()
        .AddSingleton<OpenResets>()
        .AddSingleton<Revoker>()
        .AddSingleton<PasskeyFailures>()
        .AddSingleton<Unlocks>()

        .AddSingleton<Authenticators>()
        .AddSingleton<BackupCodes>()
        .AddSingleton<GuessBudget>()
        .AddSingleton<CodeCheck>()
        .AddSingleton<WebAuthn>()
        .AddSingleton<Challenges>()
        .AddSingleton<PasskeyCheck>()
        .AddSingleton<SecondFactor>()
        .AddSingleton<FactorChanges>()
        .AddSingleton<Enrolment>()
        .AddSingleton<PasskeyEnrolment>()
        .AddSingleton<CheckUp>()
        .AddSingleton<ProtectionReport>()

        .AddSingleton<SignInFlow>()
        .AddSingleton<Reauthentication>()
        .AddSingleton<TurnOff>()
        .AddSingleton<PasswordReset>()

        .AddSingleton<ResetSteps>()
        .AddSingleton<OwnReset>()
        .AddSingleton<ResetConfirmation>()
        .AddSingleton<ResetDesk>()
        .AddSingleton<ResetQueue>()
        .AddPeriodic<ResetTimer>()

        .AddSingleton<AdminRights>()
        .AddSingleton<UserChanges>()
        .AddSingleton<UserDirectory>()
        .AddSingleton<RolePolicies>()
        .AddSingleton<Adoption>()
        .AddSingleton<OverviewAlerts>()
        .AddSingleton<AuditTrail>()
        .AddSingleton<Exports>()
        .AddSingleton<ServerConsole>()
        .AddPeriodic<AdoptionRecorder>()

        .AddSingleton<ImportCheck>()
        .AddSingleton<ImportWriter>()
        .AddSingleton<AdminImport>()

        .AddSingleton<AppAccess>()
        .AddSingleton<AppTickets>()
        .AddSingleton<GateCheck>()

        .AddSingleton<Doctor>()
        .AddSingleton<Revocation>()
        .AddPeriodic<Sweeper>();
}
