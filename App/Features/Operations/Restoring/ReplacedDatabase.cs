using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>The database that was in use until a restore, brought to this version's format.</summary>
internal sealed class ReplacedDatabase(Database database, KeptHead head, AuditChain chain)
{
    private const int SqliteCorrupt = 11;
    private const int SqliteNotADatabase = 26;

    /// <summary>Whether a restore may go on without it. It may not for a full disk, or a key that is only mislaid.</summary>
    public static bool IsOfNoUse(Exception error) =>
        error.GetBaseException() is InvalidDataException or SqliteException { SqliteErrorCode: SqliteCorrupt or SqliteNotADatabase };

    /// <exception cref="InvalidDataException">It is another installation's, or a newer version's.</exception>
    public static async Task<ReplacedDatabase> OpenAsync(IServiceProvider services, IServiceProvider restored)
    {
        await RequireOurFormatAsync(services.GetRequiredService<Schema>());
        var database = services.GetRequiredService<Database>();
        try
        {
            await services.GetRequiredService<Installation>().OpenAsideAsync();
        }
        catch (StartupException locked) when (!locked.GetBaseException().IsAboutStorage())
        {
            await RequireCommonPastAsync(database, restored.GetRequiredService<Database>());
            throw new StartupException(
                $"The database that this replaces has changes to keep, but cannot be read. {locked.Message} To do without it, move it away.",
                locked);
        }

        if (!services.GetRequiredService<KeyRing>().AuditKey.SequenceEqual(restored.GetRequiredService<KeyRing>().AuditKey))
        {
            throw AnotherInstallations();
        }

        return new(database, services.GetRequiredService<KeptHead>(), services.GetRequiredService<AuditChain>());
    }

    public AppDb Open()
    {
        var db = database.Open();
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        return db;
    }

    /// <summary>Why it may lack something that has happened since the backup, or null if it has it all.</summary>
    /// <param name="backup">The backup's last event, if it has any.</param>
    /// <param name="shouldHoldHead">False if the restored log holds the kept head, which then says nothing about this one.</param>
    public async Task<string?> FindGapAsync(SeenEvent? backup, bool shouldHoldHead)
    {
        await using var db = Open();
        if (await IsDamagedAsync(db))
        {
            return "The database that it replaces is damaged.";
        }

        var report = await chain.VerifyAsync(earlier: null);
        if (report.Fault is { } fault && (shouldHoldHead || fault != ChainFault.EndLost))
        {
            return $"The audit log that it replaces was not whole. {report.Verdict}";
        }

        if (backup is not null && !await head.HoldsAsync(db, backup.Head))
        {
            return "The database that it replaces is older than the backup, or comes from an older one.";
        }

        return await HasLostChangesAsync(db, backup) ? "An earlier restore has lost changes." : null;
    }

    private static InvalidDataException AnotherInstallations() => new("It is another installation's.");

    private static async Task RequireOurFormatAsync(Schema schema)
    {
        try
        {
            if ((await schema.ReadAsync()).Applied == 0)
            {
                throw new InvalidDataException("It is empty.");
            }
        }
        catch (StartupException)
        {
            throw new InvalidDataException("It is from a newer version.");
        }
    }

    /// <summary>Without its key, only a shared audit event shows that it is this installation's.</summary>
    private static async Task RequireCommonPastAsync(Database replaced, Database restored)
    {
        await using var theirs = replaced.Open();
        await using var ours = restored.Open();
        var oldest = await theirs.AuditEvents.OrderBy(e => e.Sequence).FirstOrDefaultAsync();
        if (oldest is null || await ours.HashAtAsync(oldest.Sequence) != oldest.Hash)
        {
            throw AnotherInstallations();
        }
    }

    private static async Task<bool> IsDamagedAsync(AppDb db)
    {
        const string Check = "SELECT integrity_check AS Value FROM pragma_integrity_check LIMIT 1";
        return db.Database.IsSqlite() && await db.Database.SqlQueryRaw<string>(Check).SingleAsync() != "ok";
    }

    /// <summary>A restore that lost nothing has recorded that.</summary>
    private static async Task<bool> HasLostChangesAsync(AppDb db, SeenEvent? backup)
    {
        var last = backup?.Head.Sequence ?? 0;
        var restores = await db.Restores().CountAsync(e => e.Sequence > last && e.Outcome == nameof(AuditOutcome.Succeeded));
        var withoutLoss = await db.AuditEvents
            .CountAsync(e => e.Sequence > last && e.Kind == nameof(AuditKind.KeptAtRestore) && e.Detail == Kept.Everything);
        return restores > withoutLoss;
    }
}
