using System.Globalization;
using System.Text;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>An event that the log has held, and when it happened.</summary>
internal sealed record SeenEvent(ChainHead Head, DateTimeOffset At)
{
    public static SeenEvent Of(AuditEvent e) => new(new ChainHead(e.Sequence, e.Hash), e.At);
}

/// <summary>The file in the data folder that holds the <see cref="KeptHead"/>: a head, a space and a time.</summary>
internal sealed class HeadFile(Settings settings)
{
    public string Path => System.IO.Path.Combine(settings.DataDirectory, "audit.head");

    /// <summary>Null if there is none that can be read.</summary>
    public SeenEvent? Read()
    {
        if (ReadText().Split(' ') is not [var text, var time] || ChainHead.Parse(text) is not { } head)
        {
            return null;
        }

        return DateTimeOffset.TryParse(time, CultureInfo.InvariantCulture, out var at) ? new SeenEvent(head, at) : null;
    }

    public void Write(SeenEvent seen)
    {
        try
        {
            OwnerOnly.CreateFile(Path, file => file.Write(Encoding.ASCII.GetBytes($"{seen.Head} {seen.At:O}\n")), overwrite: true);
        }
        catch (Exception error) when (error.IsAboutStorage())
        {
            throw new OutageException($"{Path} cannot be written.", error);
        }
    }

    private string ReadText()
    {
        try
        {
            // Open to being replaced meanwhile, which Windows would otherwise refuse.
            using var reader = new StreamReader(File.Open(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            return reader.ReadToEnd();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
