using System.Security.Cryptography;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>Sixteen characters of five bits each: 80 bits.</summary>
internal static class BackupCodeFormat
{
    /// <summary>Without 0 and O, 1 and I.</summary>
    public const string Alphabet = "23456789ABCDEFGHJKLMNPQRSTUVWXYZ";
    public const int Length = 16;

    public static string New() => RandomNumberGenerator.GetString(Alphabet, Length);

    public static string Grouped(string code) => string.Join('-', code.Chunk(4).Select(group => new string(group)));
}
