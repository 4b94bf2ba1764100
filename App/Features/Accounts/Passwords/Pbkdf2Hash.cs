using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

internal sealed record Pbkdf2Hash(HashAlgorithmName Digest, long Iterations, byte[] Salt, byte[] Key) : ImportedHash
{
    private const int MaxRounds = 6_000_000;

    public override string Stored =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"pbkdf2:{Digest.Name}${Iterations}${Convert.ToBase64String(Salt)}${Convert.ToBase64String(Key)}");

    public override string? Objection => KeyObjection(Salt, Key) ?? CostObjection();

    // A key longer than the digest runs all the iterations again for each block.
    private int DigestSize => Digest.Name switch
    {
        nameof(SHA1) => SHA1.HashSizeInBytes,
        nameof(SHA256) => SHA256.HashSizeInBytes,
        _ => SHA512.HashSizeInBytes,
    };

    public override bool Verify(string password)
    {
        var derived = Rfc2898DeriveBytes.Pbkdf2(
            Encoding.UTF8.GetBytes(password),
            Salt,
            (int)Iterations,
            Digest,
            Key.Length);
        return CryptographicOperations.FixedTimeEquals(Key, derived);
    }

    private string? CostObjection()
    {
        if (Iterations < 1)
        {
            return "The hash has no iterations.";
        }

        // A key longer than the digest runs all the iterations again for each block.
        var blocks = (Key.Length + DigestSize - 1) / DigestSize;
        var most = MaxRounds / blocks;
        if (Iterations > most)
        {
            return $"{Iterations} PBKDF2 iterations would stall the server. The limit for this key length is {most}.";
        }

        return null;
    }
}
