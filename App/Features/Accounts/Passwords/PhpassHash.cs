using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Org.BouncyCastle.Crypto.Digests;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>The portable hash of phpass, which WordPress used until 6.8: MD5, over and over.</summary>
internal sealed partial record PhpassHash(string Text) : ImportedHash
{
    private const string Alphabet = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const int MaxCost = 20;

    // Every round reads the whole password again.
    private const int MaxPasswordBytes = 256;

    public override string Stored => $"phpass:{Text}";

    public override string? Objection =>
        Cost > MaxCost ? $"A phpass cost of {Cost} would stall the server. The limit is {MaxCost}." : null;

    /// <summary>There are two to the power of this many rounds.</summary>
    private int Cost => Alphabet.IndexOf(Text[3], StringComparison.Ordinal);

    public static PhpassHash? Parse(string text) => Format().IsMatch(text) ? new PhpassHash(text) : null;

    public override bool Verify(string password) => WordPressHash.Spellings(password).Any(Matches);

    /// <summary>Six bits a character, from the lowest.</summary>
    private static string Encode(byte[] digest)
    {
        var bits = BinaryPrimitives.ReadUInt128LittleEndian(digest);
        var characters = Enumerable.Range(0, 22).Select(place => Alphabet[(int)((bits >> (6 * place)) & 63)]);
        return string.Concat(characters);
    }

    private bool Matches(string password)
    {
        var typed = Encoding.UTF8.GetBytes(password);
        if (typed.Length > MaxPasswordBytes)
        {
            return false;
        }

        var md5 = new MD5Digest();
        var digest = new byte[md5.GetDigestSize()];
        md5.BlockUpdate(Encoding.ASCII.GetBytes(Text[4..12]));
        md5.BlockUpdate(typed);
        md5.DoFinal(digest);
        for (var round = 0; round < 1 << Cost; round++)
        {
            md5.BlockUpdate(digest);
            md5.BlockUpdate(typed);
            md5.DoFinal(digest);
        }

        return CryptographicOperations.FixedTimeEquals(
            Encoding.ASCII.GetBytes(Encode(digest)),
            Encoding.ASCII.GetBytes(Text[12..]));
    }

    [GeneratedRegex(@"\A\$[PH]\$[./0-9A-Za-z]{31}\z")]
    private static partial Regex Format();
}
