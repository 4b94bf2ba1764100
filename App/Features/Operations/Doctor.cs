using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>Looks an installation over. It makes, migrates and changes nothing.</summary>
internal sealed class Doctor(Settings settings, Schema schema, Database database, KeyRing keys, KeySource keySource, Authenticators authenticators, WebAuthn webAuthn, MailTransport transport)
{
    /// <param name="testMailTo">An address to send a test mail to, or null.</param>
    public async Task<List<Diagnosis>> ExamineAsync(string? testMailTo) =>
        [new("Settings", Health.Ok, "All are valid."), .. await DataAsync(), .. await PublicUrlAsync(), await SmtpAsync(testMailTo)];

    private async Task<List<Diagnosis>> DataAsync()
    {
        if (settings.Database.File is { } file && !File.Exists(file))
        {
            return [new("Database", Health.Problem, $"There is none at {file}. Start the server once to make it, or set TwoFactor:DataDirectory to the right folder.")];
        }

        try
        {
            var (applied, pending) = await schema.ReadAsync();
            await using var db = database.Open();
            if (settings.Database.IsSqlite && await db.Database.SqlQueryRaw<string>("SELECT quick_check AS Value FROM pragma_quick_check LIMIT 1").SingleAsync() != "ok")
            {
                return [new("Database", Health.Problem, "The file is damaged. Stop the server and run twofactor restore with your newest backup.")];
            }

            return applied == 0 ? [new("Database", Health.Warning, "It is empty. The server sets it up when it starts.")] :
            [
                pending.Count > 0 ? new("Database", Health.Warning, "It is from an older version. The server upgrades it when it starts.")
                : await db.ActiveAdmins().AnyAsync() ? new("Database", Health.Ok, $"Reachable and up to date. Accounts: {await db.Users.CountAsync()}.")
                : new("Database", Health.Warning, "There is no admin. Open the set-up link that the server prints, or run twofactor users make-admin EMAIL."),
                await KeyAsync(db, isUpToDate: pending.Count == 0),
            ];
        }
        catch (Exception error) when (error is StartupException || error.IsOutage())
        {
            return [new("Database", Health.Problem, (error as StartupException ?? Installation.Unreachable(settings, error)).Message)];
        }
    }

    private async Task<Diagnosis> KeyAsync(AppDb db, bool isUpToDate)
    {
        try
        {
            await keys.CheckAsync(db);
        }
        catch (Exception error) when (error is StartupException or IOException or UnauthorizedAccessException)
        {
            return new("Key", Health.Problem, error.Message);
        }

        var damaged = isUpToDate ? await db.Authenticators.AsNoTracking().AsAsyncEnumerable().CountAsync(authenticator => authenticators.KeyOf(authenticator) is null) : 0;
        if (damaged > 0)
        {
            return new("Key", Health.Problem, $"Authenticators that cannot be decrypted: {damaged}. Their owners can use a backup code and replace them, or be reset.");
        }

        if (await KeyRing.SettledIdAsync(db) != keys.Current.Id)
        {
            return new("Key", Health.Warning, "A rotation is not finished. Run twofactor keys rotate.");
        }

        if (keySource.IsFile && !OperatingSystem.IsWindows() && (File.GetUnixFileMode(keySource.FilePath) & (UnixFileMode.GroupRead | UnixFileMode.OtherRead)) != 0)
        {
            return new("Key", Health.Warning, $"Other users can read it. Run chmod 600 {keySource.FilePath}");
        }

        return new("Key", Health.Ok, $"Key {keys.Current.Id} from {keySource.Name} opens the database. Keep a copy, apart from the backups.");
    }

    private async Task<List<Diagnosis>> PublicUrlAsync()
    {
        const string Subject = "Public URL";
        if (settings.PublicUrl is not { } url)
        {
            return [new(Subject, Health.Warning, "It is not set, so mailed links lead to the address that the server listens on. Set TwoFactor:PublicUrl, such as https://login.example.com.")];
        }

        var isHttps = url.Scheme == Uri.UriSchemeHttps;
        (bool Applies, string Text)[] warnings =
        [
            (!isHttps && !url.IsLoopback, "It is not HTTPS, so passwords can be read on the way. Put a proxy with a certificate in front, and use an https address."),
            (webAuthn.Objection is not null, "Passkeys will not work at it. They need HTTPS and a domain name."),
            (isHttps && settings.TrustedProxies.Count == 0, "If a proxy is in front, set TwoFactor:TrustedProxies to its address, or all users will share that address in limits."),
        ];
        List<Diagnosis> found = [.. warnings.Where(warning => warning.Applies).Select(warning => new Diagnosis(Subject, Health.Warning, warning.Text))];
        try
        {
            using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false }) { Timeout = TimeSpan.FromSeconds(10) };
            return await client.GetStringAsync(new Uri(url, "/health/ready")) == "ready"
                ? [new(Subject, Health.Ok, $"{url} answers."), .. found]
                : [new(Subject, Health.Problem, $"Something else answers at {url}. Point the proxy at this server."), .. found];
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            return [new(Subject, Health.Warning, $"{url} does not answer: {error.GetBaseException().Message.TrimEnd('.')}. If the server runs, check the name, the certificate and the proxy."), .. found];
        }
    }

    private async Task<Diagnosis> SmtpAsync(string? testMailTo)
    {
        if (settings.Smtp is not { } smtp)
        {
            return new("SMTP", testMailTo is null ? Health.Warning : Health.Problem, "No server is set, so no mail reaches anybody. Set TwoFactor:Smtp:Host.");
        }

        try
        {
            await transport.TestAsync(smtp, testMailTo);
            return new("SMTP", Health.Ok, testMailTo is null ? $"{smtp.Host} lets us in. Add --mail ADDRESS to send a test mail." : $"{smtp.Host} took a test mail for {testMailTo}.");
        }
        catch (Exception error)
        {
            var mend = error switch
            {
                MailKit.Security.AuthenticationException or MailKit.ServiceNotAuthenticatedException => "TwoFactor:Smtp:Username and Password",
                MailKit.Security.SslHandshakeException or NotSupportedException => "TwoFactor:Smtp:Security and Port, and the server's certificate",
                MailKit.Net.Smtp.SmtpCommandException => "TwoFactor:Smtp:From, and that the server relays for us",
                _ => "TwoFactor:Smtp:Host and Port, and the firewall",
            };
            return new("SMTP", Health.Problem, $"{smtp.Host}, port {smtp.Port}: {error.Message.Split('\n')[0].TrimEnd('.')}. Check {mend}.");
        }
    }
}
