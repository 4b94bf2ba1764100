namespace TwoFactorBlazor.Infrastructure.Appearance;

/// <summary>A filled button keeps its colour, whatever that is. It is the text that gives way.</summary>
internal sealed record ButtonColors(Rgb Ground)
{
    // How much further the button moves from its text's colour under the pointer.
    private const double HoverShare = 0.2;
    private const double EdgeShare = 0.15;
    private const double LeastContrast = 4.5;

    private static readonly Rgb[] _inks = [Rgb.White, new(0x0d, 0x15, 0x26), Rgb.Black];

    /// <summary>There always is one: every colour has enough contrast with white or with black.</summary>
    public Rgb Text => _inks.First(ink => Ground.ContrastWith(ink) >= LeastContrast);

    public Rgb Hover => Ground.Mix(Text == Rgb.White ? Rgb.Black : Rgb.White, HoverShare);

    /// <summary>Sets a pale button off from a white card.</summary>
    public Rgb Edge => Text == Rgb.White ? Ground : Ground.Mix(Rgb.Black, EdgeShare);
}
