using System.Security.Cryptography;

namespace TwoFactorBlazor.AspNetCore.Protocol;

internal static class RandomTokens
{
    public static string New() => Base64UrlText.Encode(RandomNumberGenerator.GetBytes(16));
}
