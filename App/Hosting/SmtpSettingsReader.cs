using System.Net;
using MimeKit;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting;

/// <summary>Reads and checks <c>TwoFactor:Smtp</c>.</summary>
internal static class SmtpSettingsReader
{
    private const int SubmissionPort = 587;
    private const int TlsPort = 465;

    /// <summary>Null when no host is set.</summary>
    public static SmtpSettings? Read(SettingsSection section)
    {
        var host = section.Text("Smtp:Host");
        var port = section.Number("Smtp:Port", SubmissionPort, least: 1, most: IPEndPoint.MaxPort);
        var smtp = new SmtpSettings
        {
            Host = host ?? "",
            Port = port,
            Security = section.Choice("Smtp:Security", UsualSecurity(host, port)),
            Username = section.Text("Smtp:Username"),
            Password = section.Exact("Smtp:Password"),
            From = section.Text("Smtp:From"),
        };

        var needsHost = host is not null || smtp.Username is not null;
        if (needsHost && Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            section.Refuse(
                "Smtp:Host",
                $"is '{host}'. Use a host name alone, such as smtp.example.com; the port goes in Smtp:Port.");
        }

        if (smtp is { Username: null, Password: not null } or { Username: not null, Password: null })
        {
            section.Refuse("Smtp:Username", "and Smtp:Password go together. Set both or neither.");
        }

        if (smtp.From is not null && !IsMailbox(smtp.From))
        {
            section.Refuse(
                "Smtp:From",
                $"is '{smtp.From}'. Use an address, such as login@example.com or Acme <login@example.com>.");
        }

        return host is null ? null : smtp;
    }

    private static SmtpSecurity UsualSecurity(string? host, int port)
    {
        if (port == TlsPort)
        {
            return SmtpSecurity.Tls;
        }

        var isLocal = host == "localhost"
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
        return isLocal ? SmtpSecurity.None : SmtpSecurity.StartTls;
    }

    private static bool IsMailbox(string text) => MailboxAddress.TryParse(text, out var from) && from.Domain.Length > 0;
}
