using System.Globalization;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>
/// The newest event of a chain, written <c>number:hash</c>. Kept elsewhere, it shows later that nothing was cut off.
/// </summary>
internal sealed record ChainHead(long Sequence, string Hash)
{
    public static ChainHead? Parse(string text) =>
        text.Trim().Split(':') is [var number, { Length: 64 } hash] && long.TryParse(number, CultureInfo.InvariantCulture, out var sequence) && sequence > 0 && hash.All(char.IsAsciiHexDigit)
            ? new ChainHead(sequence, hash.ToLowerInvariant())
            : null;

    public override string ToString() => $"{Sequence}:{Hash}";
}
