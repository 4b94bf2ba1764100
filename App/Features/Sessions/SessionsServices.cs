using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Sessions;

internal static class SessionsServices
{
    public static IServiceCollection AddSessions(this IServiceCollection services) => services
        .AddSingleton<WatchedTabs>()
        .AddScoped<SessionGuard>()
        .AddScoped<AccountLanguage>()
        .AddScoped<MailboxProof>()
        .AddScoped<SignInRecord>()
        .AddScoped<Tickets>()
        .AddScoped<SessionRenewal>()
        .AddScoped<ActiveSessions>()
        .AddScoped<TrustedBrowsers>()
        .AddScoped<RecentActivity>()
        .AddScoped<EnrolmentPrompt>()
        .AddPeriodic<SessionWatcher>();
}
