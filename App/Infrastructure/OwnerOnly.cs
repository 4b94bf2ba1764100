namespace TwoFactorBlazor.Infrastructure;

/// <summary>
/// Files and folders that other users of the machine cannot read. On Windows they inherit their parent's rights.
/// </summary>
internal static class OwnerOnly
{
    private const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static void CreateDirectory(string path) =>
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(path, ReadWrite | UnixFileMode.UserExecute);

    public static FileStreamOptions Options(FileMode mode, FileAccess access)
    {
        var options = new FileStreamOptions { Mode = mode, Access = access };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = ReadWrite;
        }

        return options;
    }

    /// <summary>Makes a file that no folder lists, and that is gone with this process however that ends.</summary>
    public static FileStream CreateUnnamedFile(string folder)
    {
        var path = Path.Combine(folder, $"{Guid.NewGuid():N}.tmp");
        var options = Options(FileMode.CreateNew, FileAccess.ReadWrite);
        options.Share = FileShare.Delete;
        var stream = new FileStream(path, options);
        File.Delete(path);
        return stream;
    }

    /// <summary>Makes a file that appears whole or not at all.</summary>
    public static void CreateFile(string path, Action<Stream> write, bool overwrite = false)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var stream = new FileStream(draft, Options(FileMode.CreateNew, FileAccess.Write)))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite);

            // .NET cannot flush a folder. On a journalling file system, flushing the file again stores its new name.
            using var renamed = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            renamed.Flush(flushToDisk: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
