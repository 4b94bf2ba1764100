using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Hosting;

internal static class Metrics
{
    /// <summary>Sends metrics to an OpenTelemetry collector until the result is disposed.</summary>
    public static IDisposable Export(IServiceProvider services, Uri endpoint)
    {
        var database = services.GetRequiredService<Database>();
        services.GetRequiredService<Telemetry>().Meter.CreateObservableGauge("twofactor.outbox.waiting", description: "Mails not sent yet", observeValue: () =>
        {
            using var db = database.Open();
            return db.Outbox.Count(mail => mail.NextAttemptAt != null);
        });
        return Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource => resource.AddService("twofactor"))
            .AddMeter(Telemetry.MeterName, "System.Runtime")
            .AddOtlpExporter(otlp =>
            {
                otlp.Protocol = OtlpExportProtocol.HttpProtobuf;
                otlp.Endpoint = endpoint;
            })
            .Build();
    }
}
