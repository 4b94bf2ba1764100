using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Data;

internal enum WriteFault
{
    DiskFull,
    Locked,
    Unavailable,
}

/// <param name="Cause">In the database's own words, which are not for strangers.</param>
internal sealed record WriteTrouble(WriteFault Fault, string Cause);

/// <summary>Finds out whether a sign-in could be stored now, with a write that takes the same locks and changes nothing.</summary>
internal sealed class WriteProbe(Database database, Settings settings)
{
    // The probe writes one page, which fits where a sign-in's dozen no longer do.
    private const long LeastFreeBytes = 1024 * 1024;

    // An update fits into a page that is there already. This spills to a temporary file, which takes new space.
    private const string NeedSpaceOnPostgres = "SET LOCAL work_mem = '64kB'; SELECT count(*) FROM generate_series(1, 5000)";

    public static WriteFault FaultOf(Exception error) => error switch
    {
        _ when error.IsFullDisk() => WriteFault.DiskFull,
        _ when error.IsHeldLock() => WriteFault.Locked,
        _ => WriteFault.Unavailable,
    };

    /// <summary>Null if all is well.</summary>
    public async Task<WriteTrouble?> RunAsync()
    {
        try
        {
            if (settings.Database.File is { } file && FreeBytesBeside(file) < LeastFreeBytes)
            {
                return new(WriteFault.DiskFull, $"Less than 1 MB is free beside {file}");
            }

            await database.WriteAsync(WriteScope.Of("write probe"), WriteAsync);
            return null;
        }
        catch (Exception error) when (error.IsAboutStorage())
        {
            return new(FaultOf(error), error.GetBaseException().Message.TrimEnd('.'));
        }
    }

    private static long FreeBytesBeside(string file) => new DriveInfo(Path.GetDirectoryName(file)!).AvailableFreeSpace;

    private static async Task WriteAsync(AppDb db)
    {
        // There and back, because SQLite does not write a row that stays as it is.
        var everyone = db.Roles.Where(r => r.Id == Role.EveryoneId);
        await everyone.ExecuteUpdateAsync(set => set.SetProperty(r => r.GraceDays, r => r.GraceDays + 1));
        await everyone.ExecuteUpdateAsync(set => set.SetProperty(r => r.GraceDays, r => r.GraceDays - 1));
        if (db.Database.IsSqlite())
        {
            return;
        }

        var tables = string.Join(", ", db.Model.GetEntityTypes().Select(table => $"\"{table.GetTableName()}\""));
        var statements = $"{NeedSpaceOnPostgres}; LOCK TABLE {tables} IN ROW EXCLUSIVE MODE; {PostgresLocks.TakeChainEnd}";
        await db.Database.ExecuteSqlRawAsync(statements);
    }
}
