using System.Globalization;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>A project's hash parameters, which its console shows and its export leaves out.</summary>
internal sealed partial record FirebaseConfig(byte[] SignerKey, byte[] SaltSeparator, int Rounds, int MemoryCost)
{
    /// <summary>
    /// Reads the console's <c>hash_config { … }</c>, or the same as JSON. Its messages repeat no value.
    /// </summary>
    public static FirebaseConfig Parse(string text)
    {
        var pairs = Pair()
            .Matches(text)
            .ToLookup(pair => ColumnName.KeyOf(pair.Groups["name"].Value), pair => pair.Groups["value"].Value);
        if (pairs["algorithm"].Any(name => !name.Equals("SCRYPT", StringComparison.OrdinalIgnoreCase)))
        {
            throw new ImportException(ProblemCode.UnknownFirebaseHash);
        }

        var config = new FirebaseConfig(
            Bytes("base64_signer_key", "signerKey"),
            Bytes("base64_salt_separator", "saltSeparator"),
            Number("rounds", "rounds"),
            Number("mem_cost", "memoryCost"));
        if (FirebaseHash.CostObjection(config.Rounds, config.MemoryCost) is { } objection)
        {
            throw new ImportException(ProblemCode.HashRefused, objection);
        }

        return config;

        string Text(string name, string inJson) =>
            pairs[ColumnName.KeyOf(name)].Concat(pairs[ColumnName.KeyOf(inJson)]).FirstOrDefault() ?? throw Lacks(name);

        byte[] Bytes(string name, string inJson) => ImportedHash.FromBase64(Text(name, inJson)) ?? throw Lacks(name);

        int Number(string name, string inJson) =>
            int.TryParse(Text(name, inJson), CultureInfo.InvariantCulture, out var number) ? number : throw Lacks(name);
    }

    private static ImportException Lacks(string name) => new(ProblemCode.DamagedHashConfig, name);

    [GeneratedRegex("""(?<name>\w+)["']?\s*[:=]\s*["']?(?<value>[\w+/=-]+)""")]
    private static partial Regex Pair();
}
