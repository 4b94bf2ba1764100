using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>What an account is called in front of its owner.</summary>
internal static class AccountLabels
{
    private const int MostCompared = 50;

    /// <summary>Null if all that we have is its client's id, which means nothing to them.</summary>
    public static string? ForOwner(User user)
    {
        var isBareId = user is { Email: null, ClientLogin: { } login } && (user.Name == login.Subject || user.Name == user.ExternalId);
        return isBareId ? null : user.Label;
    }

    /// <summary>Unlike that of any other account at its address, since some apps overwrite an entry that has the same label.</summary>
    public static async Task<string> ForAuthenticatorAsync(AppDb db, User user, Settings settings)
    {
        var sameLabel = await db.Users.AsNoTracking().Where(u => u.Label == user.Label && u.Id != user.Id).Take(MostCompared).ToListAsync();
        var namesakes = sameLabel.FindAll(other => settings.SiteNameFor(other) == settings.SiteNameFor(user));
        if (namesakes.Count == 0)
        {
            return user.Label;
        }

        var nameTellsApart = user.Name != user.Label && sameLabel.Count < MostCompared && namesakes.TrueForAll(other => other.Name != user.Name);
        return $"{user.Label} ({(nameTellsApart ? user.Name : user.ExternalId ?? settings.Issuer)})";
    }
}
