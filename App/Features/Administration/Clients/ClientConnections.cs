using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Clients;

/// <summary>How a database has gone back in time. <see cref="ClientRecord"/> says what each part means.</summary>
internal sealed record Setback(DateTimeOffset To, bool KeptChanges, bool WasFoundOut = false);

/// <summary>
/// A database answers for a client only once somebody has said that it is the right one. An empty, wrong or outdated one
/// would tell the client that its users have no factor. Those who call this have checked who may.
/// </summary>
internal sealed class ClientConnections(AuditLog audit, TimeProvider clock)
{
    private static readonly Func<AppDb, string, Task<ClientRecord?>> _connected = Compiled.Value(
        (AppDb db, string clientId) => db.ClientRecords.AsNoTracking().SingleOrDefault(r => r.ClientId == clientId && r.ConnectedAt != null));

    /// <summary>Null unless it is connected.</summary>
    public static Task<ClientRecord?> FindConnectedAsync(AppDb db, string clientId) => _connected(db, clientId);

    /// <summary>False if it was connected already.</summary>
    public async Task<bool> ConnectAsync(AppDb db, string clientId, Initiator by)
    {
        var record = await RecordOfAsync(db, clientId);
        if (record.ConnectedAt is not null)
        {
            return false;
        }

        var detail = record.RestoredTo is { } time ? $"{clientId}, after a restore to {time:u}" : clientId;
        record.ConnectedAt = clock.GetUtcNow();
        record.RestoredTo = null;
        record.RestoreKeptChanges = false;
        record.RestoreWasFoundOut = false;
        record.LastFault = null;
        record.LastFaultAt = null;
        await audit.RecordByAsync(db, AuditKind.ClientConnected, by.UserId, subjectId: null, by.Origin, detail);
        return true;
    }

    /// <summary>For a finished import. After a restore it connects nothing, since somebody must read what may be lost.</summary>
    public async Task<bool> ConnectIfNewAsync(AppDb db, string clientId, Initiator by)
    {
        var record = await RecordOfAsync(db, clientId);

        // The directory will soon show whether the import has spelt the ids right.
        record.SyncBeganAt = null;
        if (record.RestoredTo is not null)
        {
            return false;
        }

        return await ConnectAsync(db, clientId, by);
    }

    /// <summary>It also voids their sign-ins, since endings may be among what is lost.</summary>
    /// <param name="clientIds">Those in the settings. Any other that the database knows is disconnected too.</param>
    public async Task DisconnectAllAsync(AppDb db, IEnumerable<string> clientIds, Setback setback, Initiator by)
    {
        var known = await db.ClientRecords.Where(r => r.ClientId != ClientRecord.Unknown).Select(r => r.ClientId).ToListAsync();
        foreach (var clientId in known.Union(clientIds))
        {
            var record = await RecordOfAsync(db, clientId);
            record.ConnectedAt = null;
            record.VoidAt = clock.GetUtcNow();
            record.RestoredTo = setback.To;
            record.RestoreKeptChanges = setback.KeptChanges;
            record.RestoreWasFoundOut = setback.WasFoundOut;
            await audit.RecordByAsync(db, AuditKind.ClientDisconnected, by.UserId, subjectId: null, by.Origin, clientId);
        }
    }

    /// <summary>For an export from an installation in which everybody's sign-ins were ended then.</summary>
    public static async Task KeepVoidTimeAsync(AppDb db, string clientId, DateTimeOffset voidAt)
    {
        var record = await RecordOfAsync(db, clientId);
        record.VoidAt = new[] { record.VoidAt, voidAt }.Max();
    }

    private static async Task<ClientRecord> RecordOfAsync(AppDb db, string clientId) =>
        await db.ClientRecords.FindAsync(clientId) ?? db.Add(new ClientRecord { ClientId = clientId }).Entity;
}
