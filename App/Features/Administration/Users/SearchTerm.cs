using System.Text;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>One word of a search.</summary>
/// <param name="InAddress">As an address would hold it, which keeps its apostrophes.</param>
/// <param name="InName">As the stored key of a name or id would.</param>
internal sealed partial record SearchTerm(string InAddress, string InName)
{
    private const int Most = 8;

    public bool IsOfAddress => InAddress.Contains('@');

    /// <summary>Of a mail's sender, only the address: the name beside it need not be the one that we have.</summary>
    public static List<SearchTerm> AllIn(string search)
    {
        var text = TypedText.Normalise(search, NormalizationForm.FormC).Replace('\0', ' ').Trim();
        if (BulkSelection.Pasted(text).Names is [var address] && EmailAddress.Normalise(address).Refusal is null)
        {
            return [Of(address)];
        }

        var terms = Separator().Split(text).Select(word => Of(word.TrimEnd('.'))).Where(term => term.InName.Length > 0).ToList();
        if (terms.Count == 0 && text.Length > 0)
        {
            // Punctuation alone must not find everybody, for whom a bulk change may follow.
            return [new SearchTerm(text, text)];
        }

        return [.. terms.Distinct().Take(Most)];
    }

    private static SearchTerm Of(string word) => new(User.KeyOf(word), User.SearchKeyOf(word));

    [GeneratedRegex("""[\s,;<>"“”„()，、]""")]
    private static partial Regex Separator();
}
