using System.Security.Cryptography;

namespace TwoFactorBlazor.AspNetCore.Protocol;

internal static class RandomTokens
{
    public static string New() => RandomNumberGenerator.GetHexString(32, lowercase: true);
}
