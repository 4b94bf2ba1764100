using Microsoft.Extensions.Configuration;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Tests.Hosting;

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

    private static Settings Read(params string[] settings) =>
        SettingsReader.Read(new ConfigurationBuilder()
            .AddCommandLine([.. settings.Select(setting => $"--TwoFactor:{setting}")])
            .Build());
}
