namespace TwoFactorBlazor.Infrastructure;

/// <summary>Locks between processes on one machine. They end with their holder.</summary>
internal static class FileLock
{
    /// <summary>Held by a process while it starts. Null if another has it.</summary>
    public static FileStream? TryTakeTurn(string databaseFile) => TryTake(TurnFileOf(databaseFile), FileShare.None);

    public static string TurnFileOf(string databaseFile) => $"{databaseFile}.starting";

    /// <summary>Held by every process that uses a SQLite database.</summary>
    public static FileStream Share(string databaseFile) =>
        TryTake($"{databaseFile}.in-use", FileShare.Read)
            ?? throw new StartupException("The database is being restored or copied. Try again when that is done.");

    public static FileStream TakeAlone(string databaseFile) =>
        TryTake($"{databaseFile}.in-use", FileShare.None)
            ?? throw new StartupException("The database is in use. Stop the server first.");

    private static FileStream? TryTake(string path, FileShare share)
    {
        var options = OwnerOnly.Options(FileMode.OpenOrCreate, FileAccess.Read);
        options.Share = share;
        try
        {
            return new FileStream(path, options);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }
}
