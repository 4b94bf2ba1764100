using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.SignIn;
using TwoFactorBlazor.Features.Throttling;

namespace TwoFactorBlazor.Hosting;

internal static class FeatureServices
{
    /// <summary>No service keeps anything about a caller, so one instance serves all circuits and adds nothing to a tab's memory.</summary>
    public static IServiceCollection AddFeatures(this IServiceCollection services) => services
        .AddSingleton<Throttle>()
        .AddSingleton<HashQueue>()

        .AddSingleton<SessionGuard>()
        .AddSingleton<Tickets>()
        .AddSingleton<ActiveSessions>()
        .AddSingleton<RecentActivity>()
        .AddSingleton<SessionWatcher>()
        .AddHostedService(provider => provider.GetRequiredService<SessionWatcher>())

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

        .AddSingleton<Authenticators>()
        .AddSingleton<BackupCodes>()
        .AddSingleton<GuessBudget>()
        .AddSingleton<CodeCheck>()
        .AddSingleton<Enrolment>()
        .AddSingleton<Protection>()

        .AddSingleton<SignInFlow>()
        .AddSingleton<Reauthentication>()
        .AddSingleton<TurnOff>()
        .AddSingleton<PasswordReset>();
}
