using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>Opens someone else's database so that nothing is written to it or beside it.</summary>
internal sealed class SqliteSource : IDisposable
{
    // In the file's header, 2 marks a database that keeps its newest changes in a -wal file while it is open.
    private const int JournalModePlace = 18;

    private readonly DirectoryInfo? _copy;

    public SqliteSource(string path, byte[] start)
    {
        var usesWal = start.ElementAtOrDefault(JournalModePlace) == 2;
        var hasChanges = new FileInfo($"{path}-wal") is { Exists: true, Length: > 0 };
        var isInUse = File.Exists($"{path}-wal") && File.Exists($"{path}-shm");
        MayLackChanges = usesWal && !File.Exists($"{path}-wal");

        // Reading a -wal file takes a -shm file beside it, which we must not leave in their folder.
        _copy = hasChanges && !isInUse ? CopyOf(path) : null;
        var source = _copy is null ? Path.GetFullPath(path) : Path.Combine(_copy.FullName, "copy.db");
        var isAtRest = usesWal && !hasChanges && !isInUse;
        Connection = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = isAtRest ? $"file:{Uri.EscapeDataString(source)}?immutable=1" : source,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        }.ToString());
    }

    public SqliteConnection Connection { get; }

    /// <summary>It may have been copied without its -wal file.</summary>
    public bool MayLackChanges { get; }

    public void Dispose()
    {
        Connection.Dispose();
        _copy?.Delete(recursive: true);
    }

    private static DirectoryInfo CopyOf(string path)
    {
        var folder = Directory.CreateTempSubdirectory("twofactor-");
        File.Copy(path, Path.Combine(folder.FullName, "copy.db"));
        File.Copy($"{path}-wal", Path.Combine(folder.FullName, "copy.db-wal"));
        return folder;
    }
}
