using System.Text;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>Finds what a password says more than once, which the estimator takes for new text.</summary>
internal static class Repeats
{
    /// <summary>Shorter stretches come again by chance in any sentence.</summary>
    private const int ShortestRepeat = 3;

    /// <summary>
    /// Leaves out each stretch that has come before, in any letter case: <c>abababab!</c> gives <c>ab!</c>.
    /// </summary>
    public static string Without(string password)
    {
        var characters = password.EnumerateRunes().ToArray();
        var folded = Array.ConvertAll(characters, Rune.ToLowerInvariant);
        var kept = new StringBuilder();
        var place = 0;
        while (place < characters.Length)
        {
            var repeated = LongestRepeatAt(folded, place);
            if (repeated >= ShortestRepeat)
            {
                place += repeated;
                continue;
            }

            kept.Append(characters[place]);
            place++;
        }

        return kept.ToString();
    }

    private static int LongestRepeatAt(ReadOnlySpan<Rune> text, int place)
    {
        var longest = 0;
        for (var earlier = 0; earlier < place; earlier++)
        {
            longest = Math.Max(longest, text[earlier..].CommonPrefixLength(text[place..]));
        }

        return longest;
    }
}
