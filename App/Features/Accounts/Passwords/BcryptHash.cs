using System.Globalization;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

internal sealed partial record BcryptHash(string Text) : ImportedHash
{
    private const int MaxCost = 14;

    public override string Stored => $"bcrypt:{Text}";

    public override string? Objection => int.Parse(Text[4..6], CultureInfo.InvariantCulture) is > MaxCost and var cost
        ? $"A bcrypt cost of {cost} would stall the server. The limit is {MaxCost}."
        : null;

    public static BcryptHash? Parse(string text) => Format().IsMatch(text) ? new BcryptHash(text) : null;

    public override bool Verify(string password) => BCrypt.Net.BCrypt.Verify(password, Text);

    [GeneratedRegex(@"\A\$2[aby]\$(0[4-9]|[1-3][0-9])\$[./A-Za-z0-9]{53}\z")]
    private static partial Regex Format();
}
