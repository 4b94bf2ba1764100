using System.Diagnostics.Metrics;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure;

/// <summary>
/// Our metrics, and a structured log line for each audit event. They leave the process only if an exporter is
/// configured.
/// </summary>
internal sealed partial class Telemetry : IDisposable
{
    public const string MeterName = "TwoFactorBlazor";

    private readonly ILogger _log;
    private readonly Counter<long> _signIns;
    private readonly Counter<long> _refusals;
    private readonly Counter<long> _mail;

    public Telemetry(ILoggerFactory logs)
    {
        _log = logs.CreateLogger("TwoFactorBlazor.Audit");
        _signIns = Meter.CreateCounter<long>("twofactor.sign_ins", description: "Sessions started");
        _refusals = Meter.CreateCounter<long>(
            "twofactor.refusals",
            description: "Attempts that failed or were told to wait");
        _mail = Meter.CreateCounter<long>("twofactor.outbox.attempts", description: "Attempts to deliver a mail");
        Circuits = Meter.CreateUpDownCounter<long>("twofactor.circuits", description: "Connected tabs");
    }

    public Meter Meter { get; } = new(MeterName);

    public UpDownCounter<long> Circuits { get; }

    public void Committed(AuditEvent e)
    {
        LogEvent(_log, e.Sequence, e.Kind, e.Outcome, e.ActorId, e.SubjectId, e.IpAddress);
        if (e.Kind == nameof(AuditKind.SignedIn))
        {
            _signIns.Add(1, new KeyValuePair<string, object?>("method", e.Detail));
        }
        else if (e.Outcome == nameof(AuditOutcome.Failed))
        {
            Refused(e.Kind);
        }
    }

    public void Refused(string reason) => _refusals.Add(1, new KeyValuePair<string, object?>("reason", reason));

    public void MailAttempted(string outcome) => _mail.Add(1, new KeyValuePair<string, object?>("outcome", outcome));

    public void Dispose() => Meter.Dispose();

    [LoggerMessage(LogLevel.Debug, "Event {Sequence}: {Kind} {Outcome}, by {ActorId} to {SubjectId} from {Address}")]
    private static partial void LogEvent(
        ILogger log, long sequence, string kind, string outcome, Guid? actorId, Guid? subjectId, string address);
}
