using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>Gives the published program bcrypt's lowest cost, which no setting allows, while its host is being built.</summary>
internal sealed class CheapHash : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    public const string Variable = "CHEAP_HASH";
    public const int Cost = 4;

    public static void Install() => DiagnosticListener.AllListeners.Subscribe(new CheapHash());

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name == "Microsoft.Extensions.Hosting")
        {
            value.Subscribe(this);
        }
    }

    public void OnNext(KeyValuePair<string, object?> value) => (value.Value as IHostBuilder)?.ConfigureServices(services =>
    {
        var settings = (Settings)services.Single(service => service.ServiceType == typeof(Settings)).ImplementationInstance!;
        services.AddSingleton(settings with { BcryptCost = Cost });
    });

    public void OnCompleted()
    {
    }

    public void OnError(Exception error)
    {
    }
}
