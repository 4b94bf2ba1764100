using System.Globalization;
using System.Text;
using TwoFactorBlazor.Infrastructure;
using Bcrypt = BCrypt.Net.BCrypt;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>
/// bcrypt over the SHA-384 of the password, because bcrypt alone reads only 72 bytes. Slow: call it within a turn of
/// the hash queue.
/// </summary>
internal sealed class PasswordHasher(Settings settings, SignerKeys signerKeys)
{
    private const string Scheme = "bcrypt-sha384:";

    private string CurrentPrefix =>
        string.Create(CultureInfo.InvariantCulture, $"{Scheme}$2a${settings.BcryptCost:00}$");

    /// <summary>One spelling for text that devices encode differently, such as é.</summary>
    public static string Normalise(string password) => TypedText.Normalise(password, NormalizationForm.FormKC);

    public string Hash(string password) =>
        Scheme + Bcrypt.EnhancedHashPassword(Normalise(password), settings.BcryptCost);

    /// <summary>With no hash, or one of an unknown scheme, it takes just as long and says no.</summary>
    public bool Verify(string password, string? stored)
    {
        if (stored is not null && stored.StartsWith(Scheme, StringComparison.Ordinal))
        {
            return Bcrypt.EnhancedVerify(Normalise(password), stored[Scheme.Length..]);
        }

        // Side by side, so that an imported hash that is cheaper than ours does not give its account away.
        var imported = stored is null ? null : ImportedHash.FromStored(stored, signerKeys.Find);
        var matches = false;
        Parallel.Invoke(() => Hash(password), () => matches = imported is not null && imported.Verify(password));
        return matches;
    }

    public bool IsOutdated(string stored) => !stored.StartsWith(CurrentPrefix, StringComparison.Ordinal);
}
