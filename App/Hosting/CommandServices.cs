using TwoFactorBlazor.Hosting.Configuration;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting;

/// <summary>The server's settings and features without its web host, which a command has no use for.</summary>
internal static class CommandServices
{
    public static ServiceProvider Build(string[] arguments)
    {
        var configuration = ConfigurationBesideProgram().AddOperatorsSettings(arguments).Build();
        return new ServiceCollection()
            .AddLogging(logging => logging.AddConfiguration(configuration.GetSection("Logging")).AddConsole())
            .AddInfrastructure(SettingsReader.Read(configuration))
            .AddFeatures()
            .BuildServiceProvider(validateScopes: true);
    }

    /// <summary>What the web host reads by itself.</summary>
    private static IConfigurationBuilder ConfigurationBesideProgram()
    {
        var environment = Environment.GetEnvironmentVariable("DOTNET_ENVIRONMENT")
            ?? Environment.GetEnvironmentVariable("ASPNETCORE_ENVIRONMENT")
            ?? Environments.Production;
        return new ConfigurationBuilder()
            .AddEnvironmentVariables("ASPNETCORE_")
            .AddEnvironmentVariables("DOTNET_")
            .SetBasePath(AppContext.BaseDirectory)
            .AddJsonFile("appsettings.json", optional: true)
            .AddJsonFile($"appsettings.{environment}.json", optional: true);
    }
}
