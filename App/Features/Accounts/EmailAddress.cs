using System.Globalization;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Accounts;

internal static partial class EmailAddress
{
    public const int MaxLength = 254;

    /// <summary>
    /// The one spelling under which an address is stored, looked up and mailed: lower case, with the domain in ASCII.
    /// </summary>
    public static Result<string> Normalise(string typed)
    {
        if (typed.Length > TypedText.MaxLength)
        {
            return Reason.EmailInvalid;
        }

        var text = TypedText.Plain(typed).Trim().ToLowerInvariant();
        if (text.Length == 0)
        {
            return Reason.EmailMissing;
        }

        if (text.Split('@') is not [var local, var domain]
            || !LocalPart().IsMatch(local)
            || AsciiDomain(domain) is not { } asciiDomain)
        {
            return Reason.EmailInvalid;
        }

        var address = $"{local}@{asciiDomain}";
        return address.Length <= MaxLength ? address : Reason.EmailInvalid;
    }

    /// <summary>For admins, who may also name a linked account as <c>CLIENT:ID</c>.</summary>
    public static Result<string> NormaliseName(string typed) =>
        LinkedName().IsMatch(typed.Trim()) && typed.Trim().Split(':', 2) is [var client, var id] ? ClientLogin.NameOf(client, id) : Normalise(typed);

    private static string? AsciiDomain(string domain)
    {
        try
        {
            var ascii = new IdnMapping { UseStd3AsciiRules = true }.GetAscii(domain).TrimEnd('.');
            return ascii.Contains('.') || ascii == "localhost" ? ascii : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\A(?!mailto:)[A-Za-z0-9._-]{1,32}:\P{Cc}{1,255}\z")]
    private static partial Regex LinkedName();

    [GeneratedRegex(@"\A(?=.{1,64}\z)[a-z0-9!#$%&'*+/=?^_`{|}~-]+(\.[a-z0-9!#$%&'*+/=?^_`{|}~-]+)*\z")]
    private static partial Regex LocalPart();
}
