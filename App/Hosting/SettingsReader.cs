using System.Net;
using Microsoft.Data.Sqlite;
using MimeKit;
using Npgsql;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting;

/// <summary>
/// Every setting, with its default and its check. A bad value stops the start with its name and the mend.
/// </summary>
internal static class SettingsReader
{
    public const string NotPostgres = "does not name a PostgreSQL database. Use the form Host=db.example.com;Database=twofactor;Username=twofactor;Password=….";

    public static Settings Read(IConfiguration configuration)
    {
        var section = new SettingsSection(configuration);
        var dataDirectory = Path.GetFullPath(section.Text("DataDirectory") ?? "data");
        var publicUrl = section.Origin("PublicUrl", "https://login.example.com");
        List<IPNetwork> proxies = [.. section.List("TrustedProxies", ",; ").Select(text => Network(section, text))];
        var settings = new Settings
        {
            DataDirectory = dataDirectory,
            PublicUrl = publicUrl,
            Issuer = Issuer(section),
            EncryptionKey = section.Text("EncryptionKey") is { } key ? Key(section, "EncryptionKey", key) : null,
            OldEncryptionKeys = [.. section.List("OldEncryptionKeys", ",; ").Select(old => Key(section, "OldEncryptionKeys", old))],
            Registration = section.Choice("Registration", Registration.Open),
            Smtp = Smtp(section),
            TrustedProxies = proxies,
            Apps = AppSettings.Read(section, publicUrl, proxies.Count > 0),
            Database = Database(section, dataDirectory),
            AuditRetention = section.Text("Audit:RetentionDays") is null ? null : TimeSpan.FromDays(section.Number("Audit:RetentionDays", 30, 30, 36_500)),
            MetricsEndpoint = MetricsEndpoint(section),
            SessionIdleLimit = TimeSpan.FromMinutes(section.Number("Sessions:IdleMinutes", 60, 1, 525_600)),
            SessionLifetime = TimeSpan.FromMinutes(section.Number("Sessions:LifetimeMinutes", 1440, 1, 525_600)),
            MinPasswordLength = section.Number("Passwords:MinLength", 15, 8, 64),
            BcryptCost = section.Number("Passwords:BcryptCost", 11, 10, 16),
            MaxVisitorCircuits = section.Number("MaxVisitorCircuits", 1000, 4, 1_000_000),
        };
        section.ThrowIfProblems();
        return settings;
    }

    private static string Issuer(SettingsSection section)
    {
        var issuer = section.Text("Issuer") ?? "TwoFactorBlazor";
        return issuer.Length <= 60 && !issuer.Any(char.IsControl) && issuer.Any(char.IsLetterOrDigit)
            ? issuer
            : section.Refuse("Issuer", "must be a name of at most 60 characters on one line, such as Acme.", issuer);
    }

    /// <summary>The connection string as we use it, or null if it is none.</summary>
    public static string? PostgresConnection(string text)
    {
        try
        {
            var connection = new NpgsqlConnectionStringBuilder(text);

            // Otherwise the driver looks for a Kerberos library at each connection, and complains where there is none.
            connection.GssEncryptionMode = text.Contains("Gss", StringComparison.OrdinalIgnoreCase) ? connection.GssEncryptionMode : GssEncryptionMode.Disable;
            return string.IsNullOrEmpty(connection.Host) ? null : connection.ToString();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            return null;
        }
    }

    private static byte[] Key(SettingsSection section, string name, string text) =>
        EncryptionKey.ParseMaterial(text) ?? section.Refuse<byte[]>(name, "is not 32 bytes in Base64. Make a key with: openssl rand -base64 32", []);

    private static Uri? MetricsEndpoint(SettingsSection section) =>
        section.Text("Metrics:Endpoint") is not { } text ? null
        : Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" ? url.AbsolutePath == "/" ? new Uri(url, "/v1/metrics") : url
        : section.Refuse<Uri?>("Metrics:Endpoint", "is not a URL. Use a collector's OTLP/HTTP address, such as http://localhost:4318.", null);

    private static DatabaseSettings Database(SettingsSection section, string dataDirectory) =>
        section.Choice("Database:Provider", DatabaseProvider.Sqlite) == DatabaseProvider.Sqlite
            ? new(DatabaseProvider.Sqlite, SqliteConnection(section, dataDirectory))
            : new(DatabaseProvider.Postgres, PostgresConnection(section.Text("Database:ConnectionString") ?? "") ?? section.Refuse("Database:ConnectionString", NotPostgres, ""));

    private static IPNetwork Network(SettingsSection section, string text)
    {
        if (IPNetwork.TryParse(text, out var network))
        {
            return network;
        }

        if (IPAddress.TryParse(text, out var address) && (text.Contains(':') || address.ToString() == text))
        {
            return new IPNetwork(address, address.GetAddressBytes().Length * 8);
        }

        return section.Refuse("TrustedProxies", $"holds '{text}'. Use IP addresses or ranges, such as 127.0.0.1 or 10.0.0.0/8.", default(IPNetwork));
    }

    private static string SqliteConnection(SettingsSection section, string dataDirectory)
    {
        try
        {
            var connection = new SqliteConnectionStringBuilder(section.Text("Database:ConnectionString") ?? "Data Source=twofactor.db");
            connection.DataSource = connection.DataSource is "" or ":memory:" ? throw new FormatException() : Path.GetFullPath(connection.DataSource, dataDirectory);
            return connection.ToString();
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            return section.Refuse("Database:ConnectionString", "does not name a SQLite file. Use the form Data Source=/var/lib/twofactor/twofactor.db.", "");
        }
    }

    private static SmtpSettings? Smtp(SettingsSection section)
    {
        var host = section.Text("Smtp:Host");
        var port = section.Number("Smtp:Port", 587, 1, 65_535);
        var isLocal = host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
        var smtp = new SmtpSettings
        {
            Host = host ?? "",
            Port = port,
            Security = section.Choice("Smtp:Security", port == 465 ? SmtpSecurity.Tls : isLocal ? SmtpSecurity.None : SmtpSecurity.StartTls),
            Username = section.Text("Smtp:Username"),
            Password = section.Exact("Smtp:Password"),
            From = section.Text("Smtp:From"),
        };

        if (host is null ? smtp.Username is not null : Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            section.Refuse("Smtp:Host", $"is '{host}'. Use a host name alone, such as smtp.example.com; the port goes in Smtp:Port.");
        }

        if (smtp.Username is null != smtp.Password is null)
        {
            section.Refuse("Smtp:Username", "and Smtp:Password go together. Set both or neither.");
        }

        if (smtp.From is not null && !(MailboxAddress.TryParse(smtp.From, out var from) && from.Domain.Length > 0))
        {
            section.Refuse("Smtp:From", $"is '{smtp.From}'. Use an address, such as login@example.com or Acme <login@example.com>.");
        }

        return host is null ? null : smtp;
    }
}
