using System.Globalization;
using System.Text.RegularExpressions;
using MimeKit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>The <c>.eml</c> files that stand in for a mail server.</summary>
internal sealed partial class MailFiles(Settings settings)
{
    public string Folder => Path.Combine(settings.DataDirectory, "mail");

    public void Write(QueuedMail mail, MimeMessage message, CancellationToken ct)
    {
        OwnerOnly.CreateDirectory(Folder);
        var queuedAt = mail.QueuedAt.UtcDateTime.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        var path = Path.Combine(Folder, $"{queuedAt}-{mail.Id:N}.eml");
        if (!File.Exists(path))
        {
            OwnerOnly.CreateFile(path, file => message.WriteTo(file, ct));
        }
    }

    /// <summary>Only those that we wrote.</summary>
    public IEnumerable<(string Path, Guid MailId)> List()
    {
        var paths = Directory.Exists(Folder) ? Directory.GetFiles(Folder) : [];
        foreach (var path in paths)
        {
            if (OurName().Match(Path.GetFileName(path)) is { Success: true } name)
            {
                yield return (path, Guid.Parse(name.Groups["id"].Value));
            }
        }
    }

    [GeneratedRegex(@"\A[0-9]{8}-[0-9]{6}-(?<id>[0-9a-f]{32})\.eml\z")]
    private static partial Regex OurName();
}
