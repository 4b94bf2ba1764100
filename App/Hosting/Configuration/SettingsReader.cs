using System.Net;
using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting.Configuration;

/// <summary>
/// Every setting, with its default and its check. A bad value stops the start with its name and the mend.
/// </summary>
internal static class SettingsReader
{
    public const string NotPostgres = "does not name a PostgreSQL database. Use the form Host=db.example.com;Database=twofactor;Username=twofactor;Password=….";

    /// <summary>An installed tool's own folder is no place for settings, so they are read from the working folder too.</summary>
    public static IConfigurationBuilder AddOperatorsSettings(this IConfigurationBuilder sources, string[] arguments) => sources
        .AddJsonFile(Path.GetFullPath("appsettings.json"), optional: true)
        .AddEnvironmentVariables()
        .AddCommandLine(arguments);

    public static Settings Read(IConfiguration configuration)
    {
        IcuCheck.Require();
        var section = new SettingsSection(configuration);
        var dataDirectory = Path.GetFullPath(section.Text("DataDirectory") ?? "data");
        var publicUrl = section.Origin("PublicUrl", "https://login.example.com");
        var proxies = Networks(section, "TrustedProxies");
        var oldKeys = section.List("OldEncryptionKeys", ",; \n", isSecret: true);
        var apps = GuardedAppSettings.Read(section, publicUrl, proxies.Count > 0);
        var clients = ClientSettings.Read(section, publicUrl);
        var settings = new Settings
        {
            DataDirectory = dataDirectory,
            PublicUrl = publicUrl,
            Issuer = Issuer(section),
            Branding = LookSettings.ReadBranding(section),
            Languages = LookSettings.ReadLanguages(section, dataDirectory),
            AllowAccountDeletion = section.Flag("AllowAccountDeletion"),
            EncryptionKey = section.Secret("EncryptionKey") is { } key ? Key(section, "EncryptionKey", key.Trim()) : null,
            OldEncryptionKeys = [.. oldKeys.Select(old => Key(section, "OldEncryptionKeys", old))],
            Registration = section.Choice("Registration", UsualRegistration(apps, clients)),
            Smtp = SmtpSettingsReader.Read(section),
            TrustedProxies = proxies,
            SharedAddresses = Networks(section, "SharedAddresses"),
            Apps = apps,
            Clients = clients,
            Webhooks = WebhookSettings.Read(section),
            Database = Database(section, dataDirectory),
            AuditRetention = AuditRetention(section),
            MetricsEndpoint = MetricsEndpoint(section),
            SessionIdleLimit = Minutes(section, "Sessions:IdleMinutes", fallback: 60),
            SessionLifetime = Minutes(section, "Sessions:LifetimeMinutes", fallback: 24 * 60),
            MinPasswordLength = section.Number("Passwords:MinLength", fallback: 15, least: 8, most: 64),
            BcryptCost = section.Number("Passwords:BcryptCost", fallback: 11, least: 10, most: 16),
            MaxVisitorCircuits = section.Number("MaxVisitorCircuits", fallback: 1000, least: 4, most: 1_000_000),
            DrainTime = TimeSpan.FromSeconds(section.Number("DrainSeconds", fallback: 5, least: 0, most: 600)),
        };
        section.ThrowIfProblems();
        return settings;
    }

    /// <summary>With only clients, our own accounts are for staff alone.</summary>
    private static Registration UsualRegistration(List<GuardedApp> apps, List<Client> clients) =>
        clients.Count > 0 && apps.Count == 0 ? Registration.InviteOnly : Registration.Open;

    private static string Issuer(SettingsSection section)
    {
        var issuer = section.Text("Issuer") ?? "TwoFactorBlazor";
        return issuer.Length <= 60 && !issuer.Any(char.IsControl) && issuer.Any(char.IsLetterOrDigit)
            ? issuer
            : section.Refuse("Issuer", "must be a name of at most 60 characters on one line, such as Acme.", issuer);
    }

    private static byte[] Key(SettingsSection section, string name, string text) =>
        EncryptionKey.ParseMaterial(text)
            ?? section.Refuse<byte[]>(name, "is not 32 bytes in Base64. Make a key with: openssl rand -base64 32", []);

    private static Uri? MetricsEndpoint(SettingsSection section)
    {
        if (section.Text("Metrics:Endpoint") is not { } text)
        {
            return null;
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            section.Refuse(
                "Metrics:Endpoint",
                "is not a URL. Use a collector's OTLP/HTTP address, such as http://localhost:4318.");
            return null;
        }

        var path = url.AbsolutePath.TrimEnd('/');
        var isWhole = path.EndsWith("/v1/metrics", StringComparison.Ordinal);
        return new UriBuilder(url) { Path = isWhole ? path : $"{path}/v1/metrics" }.Uri;
    }

    private static TimeSpan? AuditRetention(SettingsSection section)
    {
        if (section.Text("Audit:RetentionDays") is null)
        {
            return null;
        }

        return TimeSpan.FromDays(section.Number("Audit:RetentionDays", fallback: 30, least: 30, most: 36_500));
    }

    private static TimeSpan Minutes(SettingsSection section, string name, int fallback) =>
        TimeSpan.FromMinutes(section.Number(name, fallback, least: 1, most: 365 * 24 * 60));

    private static DatabaseSettings Database(SettingsSection section, string dataDirectory)
    {
        var provider = section.Choice("Database:Provider", DatabaseProvider.Sqlite);
        if (provider == DatabaseProvider.Sqlite)
        {
            return new DatabaseSettings(provider, SqliteConnection(section, dataDirectory));
        }

        var connection = PostgresConnections.Complete(section.Secret("Database:ConnectionString") ?? "");
        if (connection is null)
        {
            section.Refuse("Database:ConnectionString", NotPostgres);
        }

        return new DatabaseSettings(provider, connection ?? "");
    }

    private static List<IPNetwork> Networks(SettingsSection section, string name) =>
        [.. section.List(name, ",; ").Select(text => Network(section, name, text))];

    private static IPNetwork Network(SettingsSection section, string name, string text)
    {
        if (IPNetwork.TryParse(text, out var network))
        {
            return network;
        }

        if (IPAddress.TryParse(text, out var address) && (text.Contains(':') || address.ToString() == text))
        {
            return new IPNetwork(address, address.GetAddressBytes().Length * 8);
        }

        return section.Refuse(
            name,
            $"holds '{text}'. Use IP addresses or ranges, such as 127.0.0.1 or 10.0.0.0/8.",
            default(IPNetwork));
    }

    private static string SqliteConnection(SettingsSection section, string dataDirectory)
    {
        try
        {
            var connection = new SqliteConnectionStringBuilder(
                section.Secret("Database:ConnectionString") ?? "Data Source=twofactor.db");
            if (connection.DataSource is "" or ":memory:")
            {
                throw new FormatException();
            }

            connection.DataSource = Path.GetFullPath(connection.DataSource, dataDirectory);
            return connection.ToString();
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            return section.Refuse(
                "Database:ConnectionString",
                "does not name a SQLite file. Use the form Data Source=/var/lib/twofactor/twofactor.db.",
                "");
        }
    }
}
