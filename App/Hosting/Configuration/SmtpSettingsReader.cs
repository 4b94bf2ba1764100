using System.Net;
using MimeKit;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Configuration;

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
            Password = section.Secret("Smtp:Password"),
            From = section.Text("Smtp:From"),
            HelloName = HelloName(section),
            OAuth = OAuth(section),
            BulkPerMinute = section.Number("Smtp:BulkPerMinute", fallback: 20, least: 1, most: 1_000_000),
            BulkPerDay = section.Number("Smtp:BulkPerDay", MailQuotas.BulkPerDayAt(host), least: 1, most: 100_000_000),
        };

        var needsHost = host is not null || smtp.Username is not null;
        if (needsHost && Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            section.Refuse(
                "Smtp:Host",
                $"is '{host}'. Use a host name alone, such as smtp.example.com; the port goes in Smtp:Port.");
        }

        if (smtp.OAuth is not null && smtp is not { Username: not null, Password: null })
        {
            section.Refuse("Smtp:OAuth", "needs the mailbox in Smtp:Username, and no Smtp:Password.");
        }

        if (smtp.OAuth is null && smtp is { Username: null, Password: not null } or { Username: not null, Password: null })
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

    private static string? HelloName(SettingsSection section)
    {
        var name = section.Text("Smtp:HelloName")?.Trim('[', ']');
        if (name is not null && Uri.CheckHostName(name) == UriHostNameType.Unknown)
        {
            section.Refuse("Smtp:HelloName", $"is '{name}'. Use a full host name, such as login.example.com.");
        }

        return name;
    }

    private static SmtpOAuth? OAuth(SettingsSection section)
    {
        var tokenUrl = section.Text("Smtp:OAuth:TokenUrl");
        var clientId = section.Text("Smtp:OAuth:ClientId");
        var secret = section.Secret("Smtp:OAuth:ClientSecret")?.Trim();
        var scope = section.Text("Smtp:OAuth:Scope");
        var refreshToken = section.Secret("Smtp:OAuth:RefreshToken")?.Trim();
        if ((tokenUrl ?? clientId ?? secret ?? scope ?? refreshToken) is null)
        {
            return null;
        }

        var isUrl = Uri.TryCreate(tokenUrl, UriKind.Absolute, out var url);
        if (!isUrl || url is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }))
        {
            return section.Refuse<SmtpOAuth?>("Smtp:OAuth:TokenUrl", "must be an https URL, since it is sent the secret.", null);
        }

        if (clientId is null || (secret ?? refreshToken) is null)
        {
            section.Refuse("Smtp:OAuth:ClientId", "must be set, with a ClientSecret or a RefreshToken.");
        }

        return new SmtpOAuth(url, clientId ?? "", secret, scope, refreshToken);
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
