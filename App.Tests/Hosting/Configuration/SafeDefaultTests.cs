using Microsoft.Extensions.Configuration;
using TwoFactorBlazor.Hosting.Configuration;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Hosting.Configuration;

public sealed class SafeDefaultTests
{
    private static readonly (string, string?)[] _client = [.. ClientApp.Settings(0, "shop")];

    [Fact]
    public void A_server_with_only_clients_lets_no_stranger_sign_up_unless_told_to()
    {
        Assert.Equal(Registration.InviteOnly, Read(_client).Registration);
        Assert.Equal(Registration.Open, Read([.. _client, ("Registration", "Open")]).Registration);
        Assert.Equal(Registration.Open, Read([.. _client, .. Site.WithApp]).Registration);
        Assert.Equal(Registration.Open, Read().Registration);
    }

    [Theory]
    [InlineData("smtp.gmail.com", 250)]
    [InlineData("SMTP.GoogleMail.com.", 250)]
    [InlineData("smtp-relay.gmail.com", 250)]
    [InlineData("smtp.office365.com", 2500)]
    [InlineData("smtp.mail.yahoo.com", 250)]
    [InlineData("smtp.sendgrid.net", 50)]
    [InlineData("smtp.notgmail.com", 5000)]
    public void Bulk_mail_takes_half_of_what_the_providers_smallest_plan_allows(string host, int perDay) =>
        Assert.Equal(perDay, Read(("Smtp:Host", host)).Smtp!.BulkPerDay);

    /// <summary>On top of the file that we ship, whose values would outrank any default.</summary>
    private static Settings Read(params (string Name, string? Value)[] settings) => SettingsReader.Read(new ConfigurationBuilder()
        .AddJsonFile(Path.Combine(Tools.Checkout, "appsettings.json"))
        .AddInMemoryCollection(settings
            .Append((Name: "PublicUrl", Value: "https://login.example.com"))
            .ToDictionary(setting => $"TwoFactor:{setting.Name}", setting => setting.Value))
        .Build());
}
