using System.Security.Cryptography;

namespace TwoFactorBlazor.AspNetCore;

internal static class Randoms
{
    public static string New() => RandomNumberGenerator.GetHexString(32, lowercase: true);
}
