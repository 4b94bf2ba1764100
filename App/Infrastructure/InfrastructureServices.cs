using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Webhooks;

namespace TwoFactorBlazor.Infrastructure;

internal static class InfrastructureServices
{
    public static IServiceCollection AddInfrastructure(this IServiceCollection services, Settings settings)
    {
        services.AddSingleton(settings)
            .AddSingleton(TimeProvider.System)
            .AddSingleton(new Terminal(Console.Out, Console.Error))
            .AddSingleton<LoggerFactory>()
            .AddSingleton<ILoggerFactory, OutageLogs>()
            .AddSingleton<PublicUrl>()
            .AddSingleton<Telemetry>()
            .AddSingleton<Database>()
            .AddSingleton<WriteProbe>()
            .AddSingleton<StartLock>()
            .AddSingleton<Schema>()
            .AddSingleton<Installation>()
            .AddSingleton<KeySource>()
            .AddSingleton<KeyRing>()
            .AddSingleton<KeyRotation>()
            .AddSingleton<DataProtectionKeys>()
            .AddSingleton<AuditLog>()
            .AddSingleton<HeadFile>()
            .AddSingleton<KeptHead>()
            .AddSingleton<AuditChain>()
            .AddPeriodic<AuditRetention>()
            .AddPeriodic<NativeHeap>()
            .AddSingleton<WebhookCursors>()
            .AddSingleton<WebhookClient>()
            .AddSingleton<WebhookSender>()
            .AddHostedService(provider => provider.GetRequiredService<WebhookSender>())
            .AddSingleton<Outbox>()
            .AddSingleton<SmtpTokens>()
            .AddSingleton<SmtpConnector>()
            .AddSingleton<BulkBudget>()
            .AddSingleton<MailClaims>()
            .AddSingleton<MailFiles>()
            .AddSingleton<MailTransport>()
            .AddSingleton<MailSender>()
            .AddHostedService(provider => provider.GetRequiredService<MailSender>());

        // The default name is the install path, which would void every open form when the app moves.
        services.AddDataProtection().SetApplicationName("TwoFactorBlazor");
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<DataProtectionKeys>((options, keys) => options.XmlRepository = keys);
        return services;
    }

    public static IServiceCollection AddPeriodic<TJob>(this IServiceCollection services)
        where TJob : class, IPeriodicJob => services.AddScoped<TJob>().AddHostedService<Periodic<TJob>>();
}
