using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Security;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>
/// Firebase's scrypt: the project's signer key, encrypted under a key that the password derives.
/// The signer key is a secret, so what is stored only names it: see <see cref="SignerKeys"/>.
/// </summary>
/// <param name="Salt">The user's salt, and then the project's separator.</param>
internal sealed record FirebaseHash(byte[] SignerKey, int Rounds, int MemoryCost, byte[] Salt, byte[] Key)
    : ImportedHash
{
    // scrypt takes 128 bytes, times the rounds, times two to the power of the memory cost: 256 MiB at these limits.
    private const int MaxRounds = 16;
    private const int MaxMemoryCost = 17;

    public override string Stored
    {
        get
        {
            var salt = Convert.ToBase64String(Salt);
            var key = Convert.ToBase64String(Key);
            return FormattableString.Invariant(
                $"firebase:{SignerKeys.IdOf(SignerKey)}${Rounds}${MemoryCost}${salt}${key}");
        }
    }

    public override string? Objection =>
        KeyObjection(Salt, Key) ?? CostObjection(Rounds, MemoryCost) ?? LengthObjection;

    private string? LengthObjection =>
        Key.Length == SignerKey.Length ? null : "The hash was not made with this signer key: their lengths differ.";

    public static string? CostObjection(int rounds, int memoryCost)
    {
        if (rounds > MaxRounds || memoryCost > MaxMemoryCost)
        {
            return $"scrypt with {rounds} rounds and a mem_cost of {memoryCost} would stall the server. The limits are {MaxRounds} and {MaxMemoryCost}.";
        }

        // RFC 7914 wants the cost under 16 bits for each round.
        var isValid = rounds >= 1 && memoryCost >= 1 && memoryCost < 16 * rounds;
        return isValid ? null : "The hash's scrypt parameters are not valid.";
    }

    /// <summary>Null if its signer key is gone.</summary>
    public static FirebaseHash? Parse(string text, Func<string, byte[]?> findSignerKey)
    {
        if (text.Split('$') is not [var id, var rounds, var memoryCost, var salt, var key])
        {
            return null;
        }

        if (findSignerKey(id) is not { } signerKey)
        {
            return null;
        }

        return new FirebaseHash(
            signerKey,
            int.Parse(rounds, CultureInfo.InvariantCulture),
            int.Parse(memoryCost, CultureInfo.InvariantCulture),
            Convert.FromBase64String(salt),
            Convert.FromBase64String(key));
    }

    public override bool Verify(string password)
    {
        var derived = SCrypt.Generate(Encoding.UTF8.GetBytes(password), Salt, 1 << MemoryCost, Rounds, p: 1, dkLen: 32);
        var aes = CipherUtilities.GetCipher("AES/CTR/NoPadding");
        aes.Init(forEncryption: true, new ParametersWithIV(new KeyParameter(derived), iv: new byte[16]));
        return CryptographicOperations.FixedTimeEquals(Key, aes.DoFinal(SignerKey));
    }
}
