using System.Text;
using MimeKit;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Appearance;

namespace TwoFactorBlazor.Tests.Infrastructure.Appearance;

[Trait("Database", "Sqlite")]
public sealed class BrandingTests : SiteTest
{
    private static readonly byte[] _png = QRCoder.PngByteQRCodeHelper.GetQRCode("a", QRCoder.QRCodeGenerator.ECCLevel.L, 1);

    [Fact]
    public void Any_colour_is_readable_in_both_themes()
    {
        foreach (var shortHex in Enumerable.Range(0, 0x1000).Select(number => $"#{number:x3}"))
        {
            var branding = Site.Settings.Branding with { Color = Rgb.Parse(shortHex)!.Value };

            // As text on a page and a card, and as a button under its text.
            Assert.All(["#f3f5f9", "#ffffff"], other => Assert.InRange(Contrast($"{branding.OnLight}", other), 4.5, 21));
            Assert.All([branding.Button.Ground, branding.Button.Hover], ground =>
                Assert.InRange(Contrast($"{branding.Button.Text}", $"{ground}"), 4.5, 21.1));
            Assert.Equal(branding.Color, branding.Button.Ground);
            Assert.All(["#0f141f", "#19202f", "#0d1526"], other => Assert.InRange(Contrast($"{branding.OnDark}", other), 4.5, 21));
        }
    }

    [Fact]
    public void A_colour_that_is_readable_stays_as_it_is() => Assert.Equal("#2451c6", $"{Site.Settings.Branding.OnLight}");

    [Theory]
    [InlineData("<html><svg/></html>", 0, "no PNG, JPEG or SVG")]
    [InlineData("<svg xmlns='http://www.w3.org/2000/svg'><path", 0, "no PNG, JPEG or SVG")]
    [InlineData("", 0, "no PNG, JPEG or SVG")]
    [InlineData("<svg xmlns='http://www.w3.org/2000/svg'/>", 300_000, "too large")]
    public async Task A_logo_of_a_wrong_type_or_size_stops_the_start(string content, int size, string cause)
    {
        var logo = Write(Encoding.UTF8.GetBytes(content.PadRight(size)));

        var problem = await Assert.ThrowsAsync<StartupException>(() => Site.StartAsync(("Branding:Logo", logo)));

        Assert.Matches($"Branding:Logo .*{cause}", problem.Message);
    }

    [Fact]
    public async Task Mail_carries_the_logo_the_colour_and_the_links()
    {
        await using var mailbox = new Mailbox();
        await Site.StartAsync(
            ("Smtp:Host", "127.0.0.1"),
            ("Smtp:Port", $"{mailbox.Port}"),
            ("Branding:Logo", Write(_png)),
            ("Branding:Color", "#7a1f5c"),
            ("Branding:SupportUrl", "mailto:help@example.com"));
        await Get<PasswordReset>().RequestAsync(NewBrowser(), (await NewPersonAsync()).Email).Succeeds();

        await Site.SendMailAsync();

        var mail = Assert.Single(mailbox.Received);
        var logo = mail.BodyParts.OfType<MimePart>().Single(part => part.ContentType.MimeType == "image/png");
        Assert.All(
            [$"cid:{logo.ContentId}", "background:#7a1f5c", "mailto:help@example.com"],
            part => Assert.Contains(part, mail.HtmlBody, StringComparison.Ordinal));
        Assert.Contains("mailto:help@example.com", mail.TextBody, StringComparison.Ordinal);
    }

    /// <summary>As WCAG 2 defines it.</summary>
    private static double Contrast(string one, string other)
    {
        var ratio = (Luminance(one) + 0.05) / (Luminance(other) + 0.05);
        return Math.Max(ratio, 1 / ratio);

        static double Luminance(string hex) => Convert.FromHexString(hex[1..])
            .Select(channel => channel / 255.0)
            .Select(value => value <= 0.04045 ? value / 12.92 : Math.Pow((value + 0.055) / 1.055, 2.4))
            .Zip([0.2126, 0.7152, 0.0722], (value, weight) => value * weight)
            .Sum();
    }

    private string Write(byte[] content)
    {
        var path = Path.Combine(Site.Folder, "logo.png");
        File.WriteAllBytes(path, content);
        return path;
    }
}
