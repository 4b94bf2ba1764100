using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>Gives restored accounts the factors and backup codes that they had in the replaced database.</summary>
/// <param name="ours">What only the restored log says. There is some if the backup is not from the replaced database's past.</param>
/// <param name="theirs">What only the replaced log says.</param>
internal sealed class LaterFactors(AppDb db, LaterEvents ours, LaterEvents theirs, List<Kept> kept)
{
    public static bool HasFactor(User user) => FactorsOf(user).Count > 0;

    public void Keep(User user, User later)
    {
        var (restored, latest) = (FactorsOf(user), FactorsOf(later));
        var removed = restored.ExceptBy(latest.Select(f => f.Id), f => f.Id).Where(theirs.MayHaveRemoved).ToList();
        var enrolled = latest.ExceptBy(restored.Select(f => f.Id), f => f.Id).Where(f => !ours.MayHaveRemoved(f)).ToList();
        foreach (var (factor, used) in restored.Join(latest, f => f.Id, f => f.Id, (factor, used) => (factor, used)))
        {
            KeepUse(factor, used);
        }

        var isLeftWithNone = removed.Count == restored.Count && enrolled.Count == 0;
        Remove(user, removed, isLeftWithNone);
        foreach (var factor in enrolled)
        {
            // A copy, which does not drag the replaced database's account along.
            db.Add(db.Entry(factor).CurrentValues.ToObject());
            kept.Add(Kept.Of(user, Kept.Enrolment));
        }

        user.FactorFirstPassedAt ??= later.FactorFirstPassedAt;
        if (user.BlockedAt is { } blockedAt && later.BlockedAt is null && (enrolled.Count > 0 || theirs.HasReset(user, blockedAt)))
        {
            user.BlockedAt = null;
        }

        if (later.BlockedAt is not null)
        {
            Block(user, later.BlockedAt);
        }
        else if (isLeftWithNone)
        {
            Block(user, theirs.LastChangeThatLeftFactor(user));
        }
    }

    /// <summary>Only its events are left to say what it had at the end. A factor that may have been removed goes.</summary>
    public void KeepForDeleted(User user)
    {
        var restored = FactorsOf(user);
        var removed = theirs.HasForgotten ? [] : restored.FindAll(theirs.MayHaveRemoved);
        var isLeftWithNone = removed.Count == restored.Count;
        Remove(user, removed, isLeftWithNone);
        if (isLeftWithNone)
        {
            Block(user, theirs.LastChangeThatLeftFactor(user));
        }
    }

    /// <param name="latest">With its codes.</param>
    public async Task KeepBackupCodesAsync(User user, BackupCodeSet? restored, BackupCodeSet? latest)
    {
        var isNew = latest is not null && latest.Id != restored?.Id && !ours.MayHaveRemoved(latest);
        var isVoid = restored is not null && latest is null && (theirs.MayHaveRemoved(restored) || theirs.HasUsedBackupCode(user));
        if (!isNew && !isVoid)
        {
            return;
        }

        await db.BackupCodeSets.Where(s => s.UserId == user.Id).ExecuteDeleteAsync();
        if (latest is not null)
        {
            db.Add(latest);
        }

        kept.Add(Kept.Of(user, Kept.BackupCodes));
    }

    private static List<Factor> FactorsOf(User user) => [.. user.Authenticators, .. user.Passkeys];

    /// <summary>What was spent stays spent.</summary>
    private static void KeepUse(Factor factor, Factor later)
    {
        factor.LastUsedAt = later.LastUsedAt > factor.LastUsedAt ? later.LastUsedAt : factor.LastUsedAt;
        if (factor is Authenticator app && later is Authenticator laterApp)
        {
            app.LastStep = Math.Max(app.LastStep, laterApp.LastStep);
        }

        if (factor is Passkey passkey && later is Passkey laterPasskey)
        {
            passkey.SignCount = Math.Max(passkey.SignCount, laterPasskey.SignCount);
            passkey.SignsInAlone &= laterPasskey.SignsInAlone;
        }
    }

    private void Remove(User user, List<Factor> factors, bool leavesNone)
    {
        db.RemoveRange(factors);
        kept.AddRange(factors.Select(_ => Kept.Of(user, leavesNone ? Kept.RemovalOfAll : Kept.Removal)));
    }

    private void Block(User user, DateTimeOffset? since)
    {
        if (since is not null && user.BlockedAt is null)
        {
            user.BlockedAt = since;
            kept.Add(Kept.Of(user, Kept.Block));
        }
    }
}
