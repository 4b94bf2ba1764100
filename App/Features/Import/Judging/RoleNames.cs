using System.Text;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>The name that a file's role or group gets here. No name is too odd to let its users in.</summary>
internal static class RoleNames
{
    private const int MarkLength = 6;

    /// <summary>Null for one that is left out.</summary>
    public static string? Of(string text)
    {
        // These mean something here, and a file must not be able to claim it.
        var key = User.KeyOf(TypedText.Plain(text).Trim());
        if (key is "everyone" or "")
        {
            return null;
        }

        var wanted = key is "admin" or "admins" ? $"{text.Trim()} (imported)" : text;
        if (!RolePolicies.CheckName(wanted).IsRefused(out var refusal, out var name))
        {
            return name;
        }

        return refusal.Reason == Reason.NameMissing ? null : Mended(key, text);
    }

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
