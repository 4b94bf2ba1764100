using System.Globalization;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>
/// The newest event of a chain, written <c>number:hash</c>. Kept elsewhere, it shows later that nothing was cut off.
/// </summary>
internal sealed record ChainHead(long Sequence, string Hash)
{
    public static ChainHead? Parse(string text)
    {
        if (text.Trim().Split(':') is not [var number, var hash] || !Tokens.IsHash(hash))
        {
            return null;
        }

        if (!long.TryParse(number, CultureInfo.InvariantCulture, out var sequence) || sequence <= 0)
        {
            return null;
        }

        return new ChainHead(sequence, hash.ToLowerInvariant());
    }

    public override string ToString() => $"{Sequence}:{Hash}";
}
