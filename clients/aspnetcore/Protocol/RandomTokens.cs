using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;

namespace TwoFactorBlazor.AspNetCore.Protocol;

internal static class RandomTokens
{
    public static string New() => Base64UrlEncoder.Encode(RandomNumberGenerator.GetBytes(16));
}
