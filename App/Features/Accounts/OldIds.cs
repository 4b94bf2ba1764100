using System.Text.RegularExpressions;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>When two ids from another system are the same. The import and the commands must agree on that.</summary>
internal static partial class OldIds
{
    /// <summary>
    /// One spelling for ids that an app's database may take as equal: 007 and 7, or a UUID in any form.
    /// </summary>
    public static string Canonical(string id)
    {
        var plain = Guid.TryParse(id, out var uuid) ? uuid.ToString("N") : User.KeyOf(TypedText.Plain(id)).Trim();
        var number = WholeNumber().Match(plain);
        return number.Success ? number.Groups["digits"].Value : plain;
    }

    /// <summary>Other ids that differ in letter case may be two people's, as in Firebase.</summary>
    public static bool IsNumberOrUuid(string id) => Guid.TryParse(id, out _) || WholeNumber().IsMatch(id);

    /// <summary>Its <see cref="ImportRecord.IdPrint"/>.</summary>
    public static string PrintOf(string id, KeyRing keys) => keys.Fingerprint($"imported id {Canonical(id)}");

    [GeneratedRegex(@"\A\+?0*(?<digits>[0-9]+)(\.0*)?\z")]
    private static partial Regex WholeNumber();
}
