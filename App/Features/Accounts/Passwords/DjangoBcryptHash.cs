using System.Security.Cryptography;
using System.Text;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>Django's <c>bcrypt_sha256</c>: bcrypt of the password's SHA-256 in hex.</summary>
internal sealed record DjangoBcryptHash(BcryptHash Inner) : ImportedHash
{
    public override string Stored => $"django-bcrypt:{Inner.Text}";

    public override string? Objection => Inner.Objection;

    public static DjangoBcryptHash? Parse(string text) => BcryptHash.Parse(text) is { } inner ? new(inner) : null;

    public override bool Verify(string password) =>
        Inner.Verify(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(password))));
}
