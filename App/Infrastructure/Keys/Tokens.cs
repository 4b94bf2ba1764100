using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace TwoFactorBlazor.Infrastructure.Keys;

/// <summary>The 256 random bits in a cookie, link or ticket. Only the hash is ever stored.</summary>
internal static class Tokens
{
    private const int Size = 32;

    public static string New() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(Size));

    public static string Hash(string token) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    public static bool IsWellFormed(string token) =>
        token.Length == Base64Url.GetEncodedLength(Size) && Base64Url.IsValid(token);

    /// <summary>Whether the text has the shape of a SHA-256 in hex.</summary>
    public static bool IsHash(string text) =>
        text.Length == 2 * SHA256.HashSizeInBytes && text.All(char.IsAsciiHexDigit);
}
