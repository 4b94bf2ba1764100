using System.Text;
using Microsoft.Extensions.Configuration;
using TwoFactorBlazor.Hosting.Configuration;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Tests.Hosting.Configuration;

public sealed class SettingsReaderTests
{
    [Fact]
    public void The_defaults_are_the_safe_ones()
    {
        var settings = Read("Smtp:Host=smtp.example.com");

        Assert.Equal(Path.Combine(Environment.CurrentDirectory, "data"), settings.DataDirectory);
        Assert.Equal(
            (15, 11, SmtpSecurity.StartTls),
            (settings.MinPasswordLength, settings.BcryptCost, settings.Smtp?.Security));
        Assert.Empty(settings.TrustedProxies);
    }

    [Theory]
    [InlineData("PublicUrl=login.example.com")]
    [InlineData("PublicUrl=https://example.com/login")]
    [InlineData("Issuer=Acme\r\nBcc: eve")]
    [InlineData("Registration=1")]
    [InlineData("Registraton=InviteOnly")]
    [InlineData("Passwords:MinLength=7")]
    [InlineData("Passwords:BcryptCost=9")]
    [InlineData("Sessions:IdleMinutes=1h")]
    [InlineData("TrustedProxies=proxy.example.com")]
    [InlineData("TrustedProxies=10")]
    [InlineData("Smtp:Host=smtp.example.com:587")]
    [InlineData("Smtp:Username=app")]
    [InlineData("Smtp:From=Acme")]
    [InlineData("Database:Provider=Oracle")]
    [InlineData("Database:ConnectionString=Host=db;Password=hunter2")]
    [InlineData("EncryptionKey=hunter2")]
    [InlineData("EncryptionKeyFile=hunter2")]
    [InlineData("Smtp:HelloName=my machine")]
    [InlineData("Smtp:OAuth:TokenUrl=http://login.example.com/token")]
    [InlineData("Webhooks:0:Url=https://app:hunter2@example.com")]
    [InlineData("Webhooks:0:Secret=hunter2")]
    [InlineData("Webhooks:0:Kinds=UserRemoved")]
    [InlineData("DefaultLanguage=tlh")]
    [InlineData("Branding:Color=#12345")]
    [InlineData("Branding:Color=red;}")]
    [InlineData("Branding:Logo=no-such-file.png")]
    [InlineData("Branding:TermsUrl=javascript:alert(1)")]
    public void A_bad_value_is_named_and_no_secret_is_echoed(string setting)
    {
        var problem = Assert.Throws<StartupException>(() => Read(setting));

        Assert.Contains($"TwoFactor:{setting.Split('=')[0]} ", problem.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Proxies_are_read_from_an_array_or_a_list() =>
        Assert.Equal(
            Read("TrustedProxies:0=::1", "TrustedProxies:1=10.0.0.0/8").TrustedProxies,
            Read("trustedproxies= ::1/128, 10.0.0.0/8").TrustedProxies);

    [Theory]
    [InlineData("http://collector:4318", "http://collector:4318/v1/metrics")]
    [InlineData("https://example.com/otlp/?key=1", "https://example.com/otlp/v1/metrics?key=1")]
    [InlineData("https://example.com/otlp/v1/metrics", "https://example.com/otlp/v1/metrics")]
    public void The_metrics_endpoint_ends_in_its_path_once(string given, string used) =>
        Assert.Equal(used, Read($"Metrics:Endpoint={given}").MetricsEndpoint?.AbsoluteUri);

    [Fact]
    public void Every_secret_can_come_from_a_file_as_an_editor_saves_it()
    {
        var secret = Convert.ToBase64String(new byte[32]);
        var file = Path.GetTempFileName();
        File.WriteAllText(file, $"{secret}\r\n", Encoding.Unicode);
        string[] secrets =
        [
            "EncryptionKey", "OldEncryptionKeys", "Smtp:OAuth:ClientSecret", "Smtp:OAuth:RefreshToken",
            "Apps:0:SigningKey", "Webhooks:0:Secret",
        ];
        string[] smtp = ["Smtp:Host=localhost", "Smtp:Username=app"];

        var settings = Read(
        [
            .. secrets.Select(name => $"{name}File={file}"), .. smtp, .. Site.WithApp.Select(pair => $"{pair.Item1}={pair.Item2}"),
            "PublicUrl=https://login.example.com", "Webhooks:0:Url=https://example.com",
            "Smtp:OAuth:TokenUrl=https://example.com", "Smtp:OAuth:ClientId=app",
        ]);
        var password = Read([.. smtp, $"Smtp:PasswordFile={file}"]).Smtp!.Password;
        var both = Assert.Throws<StartupException>(() => Read($"EncryptionKeyFile={file}", $"EncryptionKey={secret}"));
        File.Delete(file);

        var oauth = settings.Smtp!.OAuth!;
        Assert.All([settings.EncryptionKey, settings.OldEncryptionKeys[0], settings.Webhooks[0].Secrets[0]], key => Assert.Equal(new byte[32], key));
        Assert.All(
            [password, oauth.ClientSecret, oauth.RefreshToken, Encoding.UTF8.GetString(settings.Apps[0].SigningKey!)],
            text => Assert.Equal(secret, text));
        Assert.Contains("both set", both.Message, StringComparison.Ordinal);
    }

    private static Settings Read(params string[] settings) =>
        SettingsReader.Read(new ConfigurationBuilder()
            .AddCommandLine([.. settings.Select(setting => $"--TwoFactor:{setting}")])
            .Build());
}
