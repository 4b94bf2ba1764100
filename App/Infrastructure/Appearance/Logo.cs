using System.Security.Cryptography;
using System.Xml;

namespace TwoFactorBlazor.Infrastructure.Appearance;

internal sealed record Logo(byte[] Bytes, string MediaType)
{
    public const string Path = "/logo";
    public const int MaxBytes = 200 * 1024;

    /// <summary>It changes with the content, so browsers may keep it for good.</summary>
    public string Url { get; } = $"{Path}?v={Convert.ToHexStringLower(SHA256.HashData(Bytes), 0, 6)}";

    /// <summary>Most mail programs show no SVG, and filters distrust it.</summary>
    public bool SuitsMail => MediaType is "image/png" or "image/jpeg";

    /// <summary>By the content and not the name. Null if it is of no type that we take.</summary>
    public static Logo? Of(byte[] bytes) => bytes switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => new Logo(bytes, "image/png"),
        [0xff, 0xd8, 0xff, ..] => new Logo(bytes, "image/jpeg"),
        _ => IsSvg(bytes) ? new Logo(bytes, "image/svg+xml") : null,
    };

    private static bool IsSvg(byte[] bytes)
    {
        try
        {
            // Illustrator declares entities in its files. Nothing is fetched for them.
            var rules = new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Parse,
                XmlResolver = null,
                MaxCharactersFromEntities = MaxBytes,
            };
            using var reader = XmlReader.Create(new MemoryStream(bytes), rules);
            reader.MoveToContent();
            var isSvg = reader is { LocalName: "svg", NamespaceURI: "http://www.w3.org/2000/svg" };

            // To the end, since browsers show nothing of a file that is cut off.
            reader.Skip();
            return isSvg;
        }
        catch (XmlException)
        {
            return false;
        }
    }
}
