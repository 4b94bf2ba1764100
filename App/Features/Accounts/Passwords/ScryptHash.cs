using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Crypto.Generators;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>scrypt as in RFC 7914, which calls the first three N, r and p.</summary>
internal sealed record ScryptHash(int Cost, int BlockSize, int Lanes, byte[] Salt, byte[] Key) : ImportedHash
{
    private const int MaxBlockSize = 32;
    private const int MaxLanes = 16;

    // Of 128 bytes each, which makes 256 MiB.
    private const int MaxBlocks = 1 << 21;

    /// <summary>Its system brought the password into Unicode's form NFKC first.</summary>
    public bool Normalises { get; init; }

    public override string Stored => string.Create(
        CultureInfo.InvariantCulture,
        $"{Scheme}:{Cost}${BlockSize}${Lanes}${Convert.ToBase64String(Salt)}${Convert.ToBase64String(Key)}");

    public override string? Objection => KeyObjection(Salt, Key) ?? CostObjection();

    private string Scheme => Normalises ? "scrypt-nfkc" : "scrypt";

    /// <summary>Reads what follows the scheme in <see cref="Stored"/>.</summary>
    public static ScryptHash? Parse(string text, bool normalises)
    {
        if (text.Split('$') is not [var cost, var blockSize, var lanes, var salt, var key])
        {
            return null;
        }

        if (FromBase64(salt) is not { } saltBytes || FromBase64(key) is not { } keyBytes)
        {
            return null;
        }

        return new ScryptHash(Number(cost), Number(blockSize), Number(lanes), saltBytes, keyBytes)
        {
            Normalises = normalises,
        };

        static int Number(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0;
    }

    public override bool Verify(string password)
    {
        var spelling = Normalises ? TypedText.Normalise(password, NormalizationForm.FormKC) : password;
        var derived = SCrypt.Generate(Encoding.UTF8.GetBytes(spelling), Salt, Cost, BlockSize, Lanes, Key.Length);
        return CryptographicOperations.FixedTimeEquals(Key, derived);
    }

    private string? CostObjection()
    {
        if (BlockSize > MaxBlockSize || Lanes > MaxLanes || (long)Cost * BlockSize * Lanes > MaxBlocks)
        {
            return $"scrypt with N={Cost}, r={BlockSize} and p={Lanes} would stall the server. The limits are {MaxBlockSize} for r, {MaxLanes} for p, and 256 MiB in all.";
        }

        // RFC 7914 wants a power of two, of under 16 bits for each unit of the block size.
        var isValid = Lanes >= 1 && Cost > 1 && int.IsPow2(Cost) && int.Log2(Cost) < 16L * BlockSize;
        return isValid ? null : "The hash's scrypt parameters are not valid.";
    }
}
