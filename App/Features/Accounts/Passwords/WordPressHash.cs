using System.Security.Cryptography;
using System.Text;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>WordPress from 6.8: bcrypt of the Base64 of the password's HMAC-SHA-384.</summary>
internal sealed record WordPressHash(BcryptHash Inner) : ImportedHash
{
    public override string Stored => $"wordpress:{Inner.Text}";

    public override string? Objection => Inner.Objection;

    public static WordPressHash? Parse(string text) => BcryptHash.Parse(text) is { } inner ? new(inner) : null;

    /// <summary>WordPress trims a password, and its own forms put a backslash before quotes and backslashes.</summary>
    public static IEnumerable<string> Spellings(string password)
    {
        var trimmed = password.Trim(' ', '\t', '\r', '\n');
        var slashed = string.Concat(trimmed.Select(c => c is '\'' or '"' or '\\' ? $"\\{c}" : $"{c}"));
        return slashed == trimmed ? [trimmed] : [slashed, trimmed];
    }

    public override bool Verify(string password) => Spellings(password).Any(Matches);

    private bool Matches(string password)
    {
        var digest = HMACSHA384.HashData("wp-sha384"u8, Encoding.UTF8.GetBytes(password));
        return Inner.Verify(Convert.ToBase64String(digest));
    }
}
