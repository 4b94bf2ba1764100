using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>Keyed hashes by which a later file's secrets are compared with an earlier one's.</summary>
internal sealed class Fingerprints(KeyRing keys)
{
    public string OfPassword(string? hash) => keys.Fingerprint($"imported password {hash}");

    public string OfAuthenticators(ImportedUser user) => Of(user.Authenticators.Select(found => found.Key));

    /// <param name="authenticators">Null for one whose secret is damaged.</param>
    public string Of(IEnumerable<TotpKey?> authenticators) => OfAll("authenticators", authenticators.Select(TextOf));

    public string OfBackupCodes(ImportedUser user) => OfAll("backup codes", user.BackupCodes);

    public static string TextOf(TotpKey? key) => $"{key?.Base32}/{key?.Algorithm}/{key?.Digits}/{key?.PeriodSeconds}";

    private string OfAll(string kind, IEnumerable<string> values) =>
        keys.Fingerprint($"imported {kind} {string.Join(' ', values.Distinct().Order(StringComparer.Ordinal))}");
}
