using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Endings;

/// <summary>A linked account's stamp is in its roster entry and in each verdict. Raising it makes every earlier verdict worthless.</summary>
internal static class Stamps
{
    /// <summary>Null for an account that has never needed one. With a factor or a ban it is at least the account's age.</summary>
    public static DateTimeOffset? Of(DateTimeOffset? raisedAt, DateTimeOffset? voidAt, DateTimeOffset createdAt, bool isGuarded) =>
        new[] { raisedAt, voidAt, isGuarded ? createdAt : null }.Max();

    public static DateTimeOffset? Of(User user, bool hasSecondFactor) =>
        Of(user.ClientLogin!.Stamp, user.ClientLogin.SignInsEndedAt, user.CreatedAt, hasSecondFactor || user.DisabledAt is not null);

    /// <summary>Later than before, whatever this node's clock says. It does nothing to an account of our own.</summary>
    public static async Task RaiseAsync(AppDb db, User user, DateTimeOffset now)
    {
        // Past the tracker, which an earlier ending in this write has left behind.
        var logins = db.ClientLogins.Where(login => login.UserId == user.Id);
        if (await logins.AsNoTracking().SingleOrDefaultAsync() is not { } stored)
        {
            return;
        }

        var raised = Times.After(Of(stored.Stamp, stored.SignInsEndedAt, user.CreatedAt, isGuarded: true), now);
        await logins.ExecuteUpdateAsync(set => set.SetProperty(login => login.Stamp, raised));
    }
}
