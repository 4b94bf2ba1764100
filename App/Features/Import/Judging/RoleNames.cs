using System.Text;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>The name that a file's role or group gets here. No name is too odd to let its users in.</summary>
internal static partial class RoleNames
{
    private const int MarkLength = 6;
    private const string AdminsEnding = " (imported)";

    /// <summary>Null for one that is left out.</summary>
    public static string? Of(string text)
    {
        // These mean something here, and a file must not be able to claim it.
        var key = User.KeyOf(TypedText.Plain(text).Trim());
        if (key is "everyone" or "")
        {
            return null;
        }

        var wanted = key is "admin" or "admins" ? text.Trim() + AdminsEnding : text;
        if (!RolePolicies.CheckName(wanted).IsRefused(out var refusal, out var name))
        {
            return name;
        }

        return refusal.Reason == Reason.NameMissing ? null : Mended(key, text);
    }

    /// <summary>
    /// The way back from <see cref="Of"/>: an adapter derives one of these from each text that gets this name.
    /// docs/second-step-protocol.md says how.
    /// </summary>
    public static IEnumerable<string> InRoster(string name)
    {
        var key = User.KeyOf(TypedText.Plain(name));
        yield return $"role:{string.Concat(key.Where(c => !char.IsWhiteSpace(c) && !char.IsControl(c)))}";
        if (key is "admin" + AdminsEnding or "admins" + AdminsEnding)
        {
            yield return $"role:{key[..^AdminsEnding.Length]}";
        }

        if (Mark().Match(key) is { Success: true } mark)
        {
            yield return $"role{mark.Value}";
        }
    }

    [GeneratedRegex(@"#[0-9a-f]{6}\z")]
    private static partial Regex Mark();

    /// <summary>
    /// Its end, which tells most in a path, with a mark of the whole so that no two roles become one.
    /// </summary>
    private static string Mended(string key, string text)
    {
        var mark = $" #{Tokens.Hash(key)[..MarkLength]}";
        var words = TypedText.Plain(text)
            .Split([',', ';', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var characters = string.Join(' ', words).EnumerateRunes().Where(rune => !Rune.IsControl(rune)).ToList();
        var room = RolePolicies.MaxNameLength - mark.Length;
        var kept = characters.Count <= room
            ? string.Concat(characters)
            : $"…{string.Concat(characters.TakeLast(room - 1))}";
        return (kept + mark).Trim();
    }
}
