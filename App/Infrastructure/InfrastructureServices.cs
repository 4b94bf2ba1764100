using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Infrastructure;

internal static class InfrastructureServices
{
    public static IServiceCollection AddInfrastructure(this IServiceCollection services, Settings settings)
    {
        services.AddSingleton(settings)
            .AddSingleton(TimeProvider.System)
            .AddSingleton(new Terminal(Console.Out))
            .AddSingleton<PublicUrl>()
            .AddPooledDbContextFactory<AppDb>(options => options.UseSqlite(settings.ConnectionString), poolSize: 32)
            .AddSingleton<Database>()
            .AddSingleton<KeyRing>()
            .AddSingleton<DataProtectionKeys>()
            .AddSingleton<AuditLog>()
            .AddSingleton<AuditChain>()
            .AddSingleton<Outbox>()
            .AddSingleton<MailTransport>()
            .AddSingleton<MailSender>()
            .AddHostedService(provider => provider.GetRequiredService<MailSender>());

        // The default name is the install path, which would void every open form when the app moves.
        services.AddDataProtection().SetApplicationName("TwoFactorBlazor");
        services.AddOptions<KeyManagementOptions>().Configure<DataProtectionKeys>((options, keys) => options.XmlRepository = keys);
        return services;
    }

    /// <summary>Makes or opens the data folder, the database and the key. Nothing else works before it.</summary>
    public static async Task OpenDataAsync(this IServiceProvider services)
    {
        var settings = services.GetRequiredService<Settings>();
        var folder = settings.DataDirectory;
        try
        {
            OwnerOnly.CreateDirectory(folder);

            // SQLite would make it readable to all, which matters in a folder that was already there.
            if (!File.Exists(settings.DatabaseFile))
            {
                OwnerOnly.CreateFile(settings.DatabaseFile, _ => { });
            }

            await services.GetRequiredService<Database>().MigrateAsync();
            await services.GetRequiredService<KeyRing>().UnlockAsync();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or System.Data.Common.DbException)
        {
            throw new StartupException(
                $"The data in {folder} cannot be opened: {error.Message} Check TwoFactor:DataDirectory, TwoFactor:Database:ConnectionString and this user's right to write there.",
                error);
        }
    }
}
