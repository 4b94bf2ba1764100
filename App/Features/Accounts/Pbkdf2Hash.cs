using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace TwoFactorBlazor.Features.Accounts;

internal sealed record Pbkdf2Hash(HashAlgorithmName Digest, long Iterations, byte[] Salt, byte[] Key) : ImportedHash
{
    private const int MaxRounds = 6_000_000;

    public override string Stored => string.Create(CultureInfo.InvariantCulture, $"pbkdf2:{Digest.Name}${Iterations}${Convert.ToBase64String(Salt)}${Convert.ToBase64String(Key)}");

    public override string? Objection => KeyObjection(Salt, Key)
        ?? (Iterations < 1 ? "The hash has no iterations."
        : Iterations > MaxRounds / Blocks ? $"{Iterations} PBKDF2 iterations would stall the server. The limit for this key length is {MaxRounds / Blocks}."
        : null);

    // A key longer than the digest runs all the iterations again for each block.
    private int Blocks => (int)Math.Ceiling(Key.Length / (Digest == HashAlgorithmName.SHA1 ? 20.0 : Digest == HashAlgorithmName.SHA256 ? 32.0 : 64.0));

    public override bool Verify(string password) =>
        CryptographicOperations.FixedTimeEquals(Key, Rfc2898DeriveBytes.Pbkdf2(Encoding.UTF8.GetBytes(password), Salt, (int)Iterations, Digest, Key.Length));
}
