using TwoFactorBlazor.Features.Import.Exporting;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

internal static class ImportServices
{
    public static IServiceCollection AddImport(this IServiceCollection services) => services
        .AddScoped<ImportHistory>()
        .AddScoped<IUpgrade, ImportedSaltsUpgrade>()
        .AddScoped<IUpgrade, ImportRecordsUpgrade>()
        .AddScoped<AccountWriter>()
        .AddScoped<Fingerprints>()
        .AddScoped<Baselines>()
        .AddScoped<UpdateCheck>()
        .AddScoped<FactorUpdate>()
        .AddScoped<UpdateWriter>()
        .AddScoped<OldIdLinks>()
        .AddScoped<UserExport>()
        .AddScoped<RuleImport>()
        .AddScoped<ImportCheck>()
        .AddScoped<ImportWriter>()
        .AddScoped<AdminImport>();
}
