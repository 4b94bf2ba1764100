using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>Whom a bulk change is for: everyone whom a filter finds, or those with these addresses.</summary>
internal sealed partial record BulkSelection(UserFilter? Filter, IReadOnlyList<string> Addresses)
{
    /// <summary>What was pasted and is no address that we could use.</summary>
    public IReadOnlyList<string> Unreadable { get; init; } = [];

    public static BulkSelection Found(UserFilter filter) => new(filter, []);

    /// <summary>Takes a column of a spreadsheet, or a mail's recipients with their names. Words that are neither an address nor
    /// <c>CLIENT:ID</c> are passed over.</summary>
    public static BulkSelection Pasted(string text)
    {
        List<string> addresses = [];
        List<string> unreadable = [];
        foreach (var word in Separator().Split(text).Where(word => word.Contains('@') || EmailAddress.NormaliseName(word).Refusal is null))
        {
            var isUnreadable = EmailAddress.NormaliseName(word.Trim('\'').TrimEnd('.')).IsRefused(out _, out var address);
            (isUnreadable ? unreadable : addresses).Add(address ?? word);
        }

        return new BulkSelection(Filter: null, [.. addresses.Distinct()]) { Unreadable = unreadable };
    }

    [GeneratedRegex("""mailto:|[\s,;<>"()\[\]|]""", RegexOptions.IgnoreCase)]
    private static partial Regex Separator();
}
