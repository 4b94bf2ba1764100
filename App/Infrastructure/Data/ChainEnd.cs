using Microsoft.EntityFrameworkCore;
using Npgsql;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>
/// Hangs a transaction's audit events on the chain, as its last step. Every audited write on every node waits for
/// this, so on PostgreSQL it holds the lock for one round trip: from the newest event's arrival to the commit.
/// </summary>
internal static class ChainEnd
{
    private const string TakeAndReadNewest = $"""
        {PostgresLocks.LimitWaits};
        {PostgresLocks.TakeChainEnd};
        SELECT "Sequence", "Hash" FROM "AuditEvents" ORDER BY "Sequence" DESC LIMIT 1
        """;

    private const string Insert = """
        INSERT INTO "AuditEvents" ("Sequence", "At", "Kind", "Outcome", "ActorId", "SubjectId", "IpAddress", "Browser", "Detail", "Hash")
        VALUES ($1, $2, $3, $4, $5::uuid, $6::uuid, $7, $8, $9::text, $10)
        """;

    public static async Task AppendAndCommitAsync(AppDb db)
    {
        if (db.Database.IsSqlite() || !db.NewEvents.Exists(IsLoose))
        {
            await AppendAsync(db);
            await db.Database.CommitTransactionAsync();
            return;
        }

        await db.SaveChangesAsync();
        await AppendAndCommitOnPostgresAsync(db);
    }

    /// <summary>Saves the events now, with all else. Only a write about the whole site may go on after this.</summary>
    public static async Task AppendAsync(AppDb db)
    {
        if (db.NewEvents.Exists(IsLoose))
        {
            db.AddRange(Link(db, await TakeNewestAsync(db)));
        }

        await db.SaveChangesAsync();
    }

    private static bool IsLoose(AuditEvent e) => e.Sequence == 0;

    private static List<AuditEvent> Link(AppDb db, ChainHead? newest)
    {
        var events = db.NewEvents.FindAll(IsLoose);
        foreach (var e in events)
        {
            e.Sequence = (newest?.Sequence ?? 0) + 1;
            e.Hash = db.HashEvent!(e, newest?.Hash, e.Sequence);
            newest = new ChainHead(e.Sequence, e.Hash);
        }

        return events;
    }

    private static Task<ChainHead?> TakeNewestAsync(AppDb db) => db.Database.IsSqlite()
        ? db.AuditEvents.OrderByDescending(e => e.Sequence).Select(e => new ChainHead(e.Sequence, e.Hash)).FirstOrDefaultAsync()
        : TakeNewestOnPostgresAsync(db);

    /// <summary>Apart from the lock's statement, so that the query sees what was committed while it waited.</summary>
    private static async Task<ChainHead?> TakeNewestOnPostgresAsync(AppDb db)
    {
        await using var command = new NpgsqlCommand(TakeAndReadNewest, (NpgsqlConnection)db.Database.GetDbConnection());
        await using var reader = await command.ExecuteReaderAsync();
        await reader.NextResultAsync();
        return await reader.ReadAsync() ? new ChainHead(reader.GetInt64(0), reader.GetString(1)) : null;
    }

    /// <summary>EF Core would send the commit by itself, a round trip later.</summary>
    private static async Task AppendAndCommitOnPostgresAsync(AppDb db)
    {
        await using var batch = new NpgsqlBatch((NpgsqlConnection)db.Database.GetDbConnection());
        foreach (var e in Link(db, await TakeNewestOnPostgresAsync(db)))
        {
            object?[] values =
                [e.Sequence, e.At.ToUnixTimeMilliseconds(), e.Kind, e.Outcome, e.ActorId, e.SubjectId, e.IpAddress, e.Browser, e.Detail, e.Hash];
            var insert = new NpgsqlBatchCommand(Insert);
            insert.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value ?? DBNull.Value }));
            batch.BatchCommands.Add(insert);
        }

        batch.BatchCommands.Add(new NpgsqlBatchCommand("COMMIT"));
        await batch.ExecuteNonQueryAsync();
    }
}
