using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Infrastructure.Appearance;

/// <summary>The look of the product that we are the front door of.</summary>
internal sealed record Branding(Logo? Logo, Rgb Color, Uri? SupportUrl, Uri? TermsUrl, Uri? PrivacyUrl)
{
    public static readonly Rgb OurColor = new(0x24, 0x51, 0xc6);

    private static readonly Rgb _lightGround = new(0xf3, 0xf5, 0xf9);
    private static readonly Rgb _darkGround = new(0x19, 0x20, 0x2f);

    /// <summary>Dark enough for text on our light pages and in mail.</summary>
    public Rgb OnLight => Color.ReadableOn(_lightGround, toward: Rgb.Black);

    public Rgb OnDark => Color == OurColor ? new(0x8f, 0xb0, 0xff) : Color.ReadableOn(_darkGround, toward: Rgb.White);

    /// <summary>On our light pages and in mail.</summary>
    public ButtonColors Button => new(Color);

    /// <summary>Those that are set. With no support link, a client's users are pointed to the client, so that they always have a contact.</summary>
    public IEnumerable<(Phrase Label, Uri Url)> LinksFor(Client? client) => new (Phrase Label, Uri? Url)[]
        {
            SupportUrl is null && client is not null
                ? (Phrase.Say("For support, contact {app}", client.Name), new Uri(client.FrontPage))
                : (Phrase.Say("Support"), SupportUrl),
            (Phrase.Say("Terms"), TermsUrl),
            (Phrase.Say("Privacy"), PrivacyUrl),
        }
        .Where(link => link.Url is not null)
        .Select(link => (link.Label, link.Url!));
}
