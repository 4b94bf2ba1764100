namespace TwoFactorBlazor.Features.Import;

/// <summary>A file of users. It is read as a stream, once to check it and once to write it.</summary>
internal abstract class UserFile
{
    public const long MaxBytes = 1_000_000_000;
    public const int MaxUsers = 1_000_000;

    public abstract string Kind { get; }

    /// <summary>What the importer should know about how the file was understood.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Recognises the kind from the content, whatever the file is called.</summary>
    public static UserFile Open(string path, string? encodingName, DateTimeOffset now)
    {
        var start = new byte[4096];
        using (var stream = File.OpenRead(path))
        {
            if (!stream.CanSeek)
            {
                throw new ImportException("The file is read twice, so it cannot be a pipe. Save it first.");
            }

            RequireSize(stream.Length);
            Array.Resize(ref start, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        }

        if (start.AsSpan().StartsWith("SQLite format 3\0"u8))
        {
            // Byte 18 marks a database that keeps its newest changes in a second file while it is open.
            var database = new IdentityFile(path, now);
            database.Notes.AddRange(start is { Length: > 18 } && start[18] == 2 && !File.Exists($"{path}-wal")
                ?
                [
                    "If this file was copied while the old app was running, its newest users and authenticators may be missing. Stop that app first.",
                ]
                : []);
            return database;
        }

        if (start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
        {
            throw new ImportException("This is a spreadsheet or an archive. Save it as CSV, or unpack it.");
        }

        var text = TextFile.Detect(path, start, encodingName);
        UserFile file = text.Opening is "{\"" or "{}" or "{/" or "[{" or "[]"
            ? new KeycloakFile(text)
            : new CsvFile(text);
        file.Notes.AddRange(text.Note is null ? [] : [text.Note]);
        return file;
    }

    public static void RequireSize(long bytes)
    {
        if (bytes > MaxBytes)
        {
            throw new ImportException("The file is larger than 1 GB. Split it, and import the parts one by one.");
        }
    }

    public abstract IEnumerable<ImportedUser> Read();
}
