using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.Infrastructure.Data;

internal enum DatabaseProvider
{
    Sqlite,
    Postgres,
}

internal sealed class DatabaseSettings(DatabaseProvider provider, string connectionString)
{
    public string ConnectionString => connectionString;

    public bool IsSqlite => provider == DatabaseProvider.Sqlite;

    /// <summary>Null on PostgreSQL.</summary>
    public string? File => IsSqlite ? new SqliteConnectionStringBuilder(connectionString).DataSource : null;

    /// <summary>
    /// Without a pool, so that the file is closed and can be moved as soon as the work on it is done.
    /// </summary>
    public static DatabaseSettings ForFile(string path) => new(
        DatabaseProvider.Sqlite,
        new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
}
