using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace TwoFactorBlazor.Infrastructure.Keys;

/// <summary>The 256 random bits in a cookie, link or ticket. Only the hash is ever stored.</summary>
internal static class Tokens
{
    public static string New() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string Hash(string token) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    public static bool IsWellFormed(string token) => token.Length == 43 && Base64Url.IsValid(token);
}
