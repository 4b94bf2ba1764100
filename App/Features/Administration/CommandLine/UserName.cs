using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Administration.CommandLine;

/// <summary>How a command names an account: by its address, its id, its old id, or as <c>CLIENT:ID</c>.</summary>
internal sealed class UserName(KeyRing keys, Settings settings)
{
    /// <summary>An old id may look like either of the others, so <c>email:</c>, <c>id:</c> or <c>old-id:</c> can say which is meant.</summary>
    public async Task<Result<User>> FindAsync(AppDb db, string typed)
    {
        var (kind, text) = Split(typed.Trim());
        var email = kind is null or "email" && !EmailAddress.Normalise(text).IsRefused(out _, out var address) ? address : "";
        var id = kind is null or "id" && Guid.TryParse(text, out var guid) ? guid : Guid.Empty;
        var oldId = kind is null or "old-id" ? text : "";
        var linkedName = kind is null && text.Split(':', 2) is [var client, var subject] ? ClientLogin.NameOf(client, subject) : "";

        var byLogin = db.WithLoginNames([email, linkedName]).Select(u => u.Id);
        var byOldId = db.Users.Of(clientId: null).Where(u => u.ExternalId == oldId).Select(u => u.Id);
        var named = byLogin.Concat(byOldId);
        var found = await db.Users.Include(u => u.Memberships).Where(u => u.Id == id || named.Contains(u.Id)).ToListAsync();
        if (found.Count == 0 && OldIds.IsNumberOrUuid(oldId))
        {
            found = await ImportedInAnotherSpellingAsync(db, oldId);
        }

        return found switch
        {
            [] when IsGarbled() => Reason.EmailInvalid,
            [] => Reason.NoSuchUser,
            [var user] => user,
            _ => Reason.AmbiguousUser,
        };

        // A script that deletes must not take an unset variable, or "Max <max@example.com>", for an account that is gone.
        bool IsGarbled() => text.Length == 0 || (kind != "old-id" && !NamesClient() && text.Contains('@') && email.Length == 0);

        bool NamesClient() => settings.FindClient(linkedName.Split(':')[0]) is not null;
    }

    private static (string? Kind, string Text) Split(string name)
    {
        var parts = name.Split(':', 2);
        var kind = parts[0].ToLowerInvariant();
        return parts.Length == 2 && kind is "email" or "id" or "old-id" ? (kind, parts[1].Trim()) : (null, name);
    }

    private Task<List<User>> ImportedInAnotherSpellingAsync(AppDb db, string oldId)
    {
        var print = OldIds.PrintOf(oldId, keys);
        var owner = db.ImportRecords.Where(record => record.IdPrint == print).Select(record => record.UserId);
        return db.Users.Include(u => u.Memberships).Where(u => owner.Contains(u.Id)).ToListAsync();
    }
}
