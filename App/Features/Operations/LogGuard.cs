using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>
/// Moves the <see cref="KeptHead"/> on, at the start and while we serve. If the log has lost it, the database has gone back
/// in time without our being told, and may take a user with a factor for one who has none.
/// </summary>
internal sealed partial class LogGuard(
    Database database,
    Settings settings,
    KeptHead head,
    HeadFile file,
    Revoker revoker,
    ClientConnections clients,
    AuditLog audit,
    ILogger<LogGuard> log) : IPeriodicJob
{
    public const string Advice =
        "If a backup was put in place, stop the server and run twofactor restore --finish. If not, somebody has deleted them.";

    public static TimeSpan Interval => TimeSpan.FromSeconds(2);

    public async Task RunOnceAsync()
    {
        if (await head.MoveOnAsync() is null)
        {
            return;
        }

        var lost = await database.WriteAsync(RecordLossAsync);
        if (lost is null)
        {
            return;
        }

        await using var db = database.Open();
        file.Write((await db.AuditEvents.NewestAsync())!);
        LogLoss(log, lost.Head.Sequence, lost.At, Advice);
    }

    /// <returns>Null if another node has done so meanwhile.</returns>
    private async Task<SeenEvent?> RecordLossAsync(AppDb db)
    {
        if (await head.FindLostAsync(db) is not { } lost)
        {
            return null;
        }

        // Whatever is later than the lost event was appended after the cut.
        var lastKept = await db.AuditEvents.Where(e => e.At <= lost.At).NewestAsync();
        var restoredTo = lastKept?.At ?? DateTimeOffset.UnixEpoch;
        var detail = $"Nobody told us. It had reached event {lost.Head.Sequence}, and all after {restoredTo:u} was gone.";

        await revoker.EndForEverybodyAsync(db, Occasion.EverybodySignedOut, Initiator.Timer);
        await audit.RecordFailureAsync(db, AuditKind.Restored, subjectId: null, Origin.Timer, detail);
        await clients.DisconnectAllAsync(db, settings.Clients.Select(client => client.Id), new Setback(restoredTo, KeptChanges: false), Initiator.Timer);
        return lost;
    }

    [LoggerMessage(
        LogLevel.Error,
        "The audit log had reached event {Sequence}, of {At:u}, and its newest events are gone. Enrolments and bans may be lost "
        + "with them, so everybody is signed out and every client is disconnected. {Advice}")]
    private static partial void LogLoss(ILogger log, long sequence, DateTimeOffset at, string advice);
}
