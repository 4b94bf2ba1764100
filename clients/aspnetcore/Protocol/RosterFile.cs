using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>
/// The last good copy on disk, for a restart during an outage. It ends in a keyed hash, so one that was planted, cut
/// short or written for another client, server or key is passed over.
/// </summary>
/// <param name="folders">The first that can be written to is used.</param>
/// <param name="identity">Keyed, and different for each server and client.</param>
/// <param name="clock">Its correction is kept too.</param>
/// <param name="log">Hears of a file that cannot be used.</param>
internal sealed class RosterFile(IReadOnlyList<string> folders, string identity, ServerClock clock, ILogger<RosterFile> log)
{
    private const UnixFileMode OwnersFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode OwnersFolder = OwnersFile | UnixFileMode.UserExecute;

    // So 100,000 entries are written once in 50 seconds at most, and a few hundred at each change.
    private const int EntriesPerSecond = 2000;

    private static readonly TimeSpan _saveUnchangedAfter = TimeSpan.FromMinutes(5);

    private readonly byte[] _key = Encoding.UTF8.GetBytes(identity);
    private readonly string _name = $"roster-{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 12)}";
    private DateTimeOffset _savedCopyFrom;
    private bool _hasChanged;
    private bool _hasWarned;

    public static string[] DefaultFolders() =>
    [
        .. new[]
        {
            Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "twofactorblazor"),
            Path.Combine(Path.GetTempPath(), $"twofactorblazor-{Environment.UserName}"),
        }.Where(Path.IsPathRooted),
    ];

    public Roster? Load()
    {
        var (copy, correctionMs) = folders.Select(LoadFrom).MaxBy(saved => saved.Copy?.AskedAt);
        if (copy is not null)
        {
            clock.CorrectionMs = correctionMs;
            _savedCopyFrom = copy.AskedAt;
        }

        return copy;
    }

    public void NoteChange() => _hasChanged = true;

    public void SaveIfDue(Roster copy)
    {
        var pause = _hasChanged ? TimeSpan.FromSeconds(copy.Accounts.Count / EntriesPerSecond) : _saveUnchangedAfter;
        if ((copy.AskedAt - _savedCopyFrom).Duration() >= pause)
        {
            Write(copy);
        }
    }

    /// <summary>For when no newer copy is to be expected.</summary>
    public void Save(Roster copy)
    {
        if (copy.AskedAt != _savedCopyFrom)
        {
            Write(copy);
        }
    }

    private static void MakeOwnersFolder(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
            return;
        }

        Directory.CreateDirectory(folder, OwnersFolder);
        if ((File.GetUnixFileMode(folder) & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) != 0)
        {
            throw new IOException($"Other users can write to {folder}.");
        }
    }

    private static FileStream CreateOwnersFile(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnersFile;
        }

        return new FileStream(path, options);
    }

    private (Roster? Copy, long CorrectionMs) LoadFrom(string folder)
    {
        var path = Path.Combine(folder, _name);
        try
        {
            return File.Exists(path) ? Read(File.ReadAllBytes(path)) : default;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            log.RosterFilePassedOver(path, error.Message);
            return default;
        }
    }

    private (Roster Copy, long CorrectionMs) Read(byte[] bytes)
    {
        var length = Math.Max(0, bytes.Length - HMACSHA256.HashSizeInBytes);
        if (!CryptographicOperations.FixedTimeEquals(HMACSHA256.HashData(_key, bytes.AsSpan(0, length)), bytes.AsSpan(length)))
        {
            throw new InvalidDataException("This app did not write it.");
        }

        using var reader = new BinaryReader(new MemoryStream(bytes));
        var correctionMs = reader.ReadInt64();
        return (RosterFormat.Read(reader), correctionMs);
    }

    private void Write(Roster copy)
    {
        _savedCopyFrom = copy.AskedAt;
        _hasChanged = false;
        var cause = "";
        foreach (var folder in folders)
        {
            try
            {
                WriteTo(folder, copy);
                return;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                cause = error.Message;
            }
        }

        if (!_hasWarned)
        {
            _hasWarned = true;
            log.RosterNotSaved(cause);
        }
    }

    private void WriteTo(string folder, Roster copy)
    {
        MakeOwnersFolder(folder);
        var draft = Path.Combine(folder, $"{_name}.{RandomTokens.New()}");
        try
        {
            using (var writer = new BinaryWriter(CreateOwnersFile(draft)))
            {
                writer.Write(clock.CorrectionMs);
                RosterFormat.Write(writer, copy);
                writer.Seek(0, SeekOrigin.Begin);
                writer.Write(HMACSHA256.HashData(_key, writer.BaseStream));
            }

            File.Move(draft, Path.Combine(folder, _name), overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
