using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Hosting.Server;

internal static partial class Metrics
{
    /// <summary>Sends metrics to an OpenTelemetry collector until the result is disposed.</summary>
    public static IDisposable Export(IServiceProvider services, Uri endpoint)
    {
        var database = services.GetRequiredService<Database>();
        var log = services.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(Metrics));
        services.GetRequiredService<Telemetry>().Meter.CreateObservableGauge("twofactor.outbox.waiting", description: "Mails not sent yet", observeValue: () =>
        {
            using var db = database.Open();
            return db.Outbox.Count(mail => mail.NextAttemptAt != null);
        });
        var queue = services.GetRequiredService<HashQueue>();
        services.GetRequiredService<Telemetry>().Meter.CreateObservableGauge(
            "twofactor.hashes.waiting",
            () => Enum.GetValues<Lane>().Sum(queue.WaitingIn),
            description: "Passwords and backup codes that wait to be hashed");
        return Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource => resource.AddService("twofactor"))
            .AddMeter(Telemetry.MeterName, "System.Runtime")
            .AddOtlpExporter(otlp =>
            {
                otlp.Protocol = OtlpExportProtocol.HttpProtobuf;
                otlp.Endpoint = endpoint;
                otlp.HttpClientFactory = () => new HttpClient(new FailureLog(log))
                {
                    Timeout = TimeSpan.FromMilliseconds(otlp.TimeoutMilliseconds),
                };
            })
            .Build();
    }

    [LoggerMessage(LogLevel.Warning, "Metrics could not be sent to {Collector}: {Cause} Check TwoFactor:Metrics:Endpoint.")]
    private static partial void LogNotSent(ILogger log, string? collector, string cause);

    /// <summary>The exporter itself tells nobody.</summary>
    private sealed class FailureLog(ILogger log) : DelegatingHandler(new SocketsHttpHandler())
    {
        protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
            SendAsync(request, cancellationToken).GetAwaiter().GetResult();

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            try
            {
                var response = await base.SendAsync(request, cancellationToken);
                if (!response.IsSuccessStatusCode)
                {
                    LogNotSent(log, request.RequestUri?.Authority, $"It answered {(int)response.StatusCode}.");
                }

                return response;
            }
            catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
            {
                LogNotSent(log, request.RequestUri?.Authority, $"{error.GetBaseException().Message.TrimEnd('.')}.");
                throw;
            }
        }
    }
}
