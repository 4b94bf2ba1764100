using System.Security.Cryptography;

namespace TwoFactorBlazor.AspNetCore.Protocol;

internal static class Randoms
{
    public static string New() => RandomNumberGenerator.GetHexString(32, lowercase: true);
}
