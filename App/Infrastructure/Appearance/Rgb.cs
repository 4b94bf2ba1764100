namespace TwoFactorBlazor.Infrastructure.Appearance;

internal readonly record struct Rgb(byte Red, byte Green, byte Blue)
{
    public static readonly Rgb Black = new(0, 0, 0);
    public static readonly Rgb White = new(255, 255, 255);

    // WCAG asks 4.5 of text. The rest is a margin for hover effects.
    private const double ReadableContrast = 4.7;

    // Badges and the open tab put text on this much of its own colour.
    private const double Tint = 0.12;
    private const double Step = 0.01;

    private double Luminance => (0.2126 * Linear(Red)) + (0.7152 * Linear(Green)) + (0.0722 * Linear(Blue));

    /// <summary>Reads <c>#1a2b3c</c> or <c>#abc</c>, with or without the sign.</summary>
    public static Rgb? Parse(string text)
    {
        var digits = text.TrimStart('#');
        var hex = digits.Length == 3 ? string.Concat(digits.Select(digit => $"{digit}{digit}")) : digits;
        if (hex.Length != 6 || !hex.All(char.IsAsciiHexDigit))
        {
            return null;
        }

        var bytes = Convert.FromHexString(hex);
        return new Rgb(bytes[0], bytes[1], bytes[2]);
    }

    /// <summary>This colour, moved toward black or white no further than it takes.</summary>
    public Rgb ReadableOn(Rgb ground, Rgb toward)
    {
        for (var share = 0.0; share < 1; share += Step)
        {
            var moved = Mix(toward, share);
            if (moved.ContrastWith(ground.Mix(moved, Tint)) >= ReadableContrast)
            {
                return moved;
            }
        }

        return toward;
    }

    public Rgb Mix(Rgb other, double share)
    {
        return new Rgb(Between(Red, other.Red), Between(Green, other.Green), Between(Blue, other.Blue));

        byte Between(byte from, byte to) => (byte)Math.Round(from + ((to - from) * share));
    }

    public double ContrastWith(Rgb other) =>
        (Math.Max(Luminance, other.Luminance) + 0.05) / (Math.Min(Luminance, other.Luminance) + 0.05);

    public override string ToString() => $"#{Red:x2}{Green:x2}{Blue:x2}";

    private static double Linear(byte channel)
    {
        var value = channel / 255.0;
        return value <= 0.04045 ? value / 12.92 : Math.Pow((value + 0.055) / 1.055, 2.4);
    }
}
