using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Features.SecondStep.Rosters;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SecondStep;

internal static class SecondStepServices
{
    public static IServiceCollection AddSecondStep(this IServiceCollection services) => services
        .AddSingleton<ClientLog>()
        .AddSingleton<TokenReader>()
        .AddSingleton<TokenWriter>()
        .AddScoped<HandOffReader>()
        .AddScoped<SpentHandOffs>()
        .AddScoped<ClientRoles>()
        .AddScoped<ClientPasswords>()
        .AddScoped<LinkedAccounts>()
        .AddScoped<HandOffAccounts>()
        .AddScoped<Verdicts>()
        .AddScoped<StoppedTrips>()
        .AddScoped<EndedSignIns>()
        .AddScoped<ClientAlarms>()
        .AddScoped<IUpgrade, RolesPerClientUpgrade>()
        .AddScoped<IUpgrade, UuidSubjectsUpgrade>()
        .AddScoped<IUpgrade, RosterKeysUpgrade>()
        .AddScoped<VisitStarts>()
        .AddScoped<HandOffDecision>()
        .AddScoped<HandOffs>()
        .AddScoped<VisitCodeStep>()
        .AddScoped<LinkedReset>()
        .AddScoped<Visits>()
        .AddScoped<RosterDownloads>()
        .AddDirectories()
        .AddScoped<ClientSetUp>()
        .AddScoped<ClientList>();

    private static IServiceCollection AddDirectories(this IServiceCollection services)
    {
        services.AddHttpClient(nameof(ClientCalls))
            .RemoveAllLoggers()
            .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false });
        return services
            .AddScoped<ClientCalls>()
            .AddScoped<ClientProbe>()
            .AddScoped<ListedUsers>()
            .AddScoped<GoneUsers>()
            .AddScoped<TwinBlocks>()
            .AddScoped<Twins>()
            .AddScoped<DirectorySync>()
            .AddPeriodic<DirectoryTimer>();
    }
}
