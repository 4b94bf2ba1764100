using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.Infrastructure.Data;

internal static class Outage
{
    private const int SqliteBusy = 5;

    // What SQLite reports for a quota, and for a full disk under its index of the write-ahead log.
    private const int SqliteIoError = 10;
    private const int SqliteFull = 13;
    private const string PostgresDiskFull = "53100";
    private const string PostgresLockNotAvailable = "55P03";

    /// <summary>
    /// Whether the database failed, as when it is away or full. The transaction that met this changed nothing.
    /// </summary>
    public static bool IsOutage(this Exception error) =>
        error is DbException || error.InnerException?.IsOutage() == true;

    /// <summary>Whether the database or a file could not be used.</summary>
    public static bool IsAboutStorage(this Exception error) =>
        error is IOException or UnauthorizedAccessException || error.IsOutage();

    public static bool IsFullDisk(this Exception error) => error.GetBaseException()
        is SqliteException { SqliteErrorCode: SqliteFull or SqliteIoError }
        or DbException { SqlState: PostgresDiskFull };

    public static bool IsHeldLock(this Exception error) => error.GetBaseException()
        is TimeoutException
        or SqliteException { SqliteErrorCode: SqliteBusy }
        or DbException { SqlState: PostgresLockNotAvailable };
}
