using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// Carries the end of an account's sign-ins to its sessions at the client. An account that is left with no factor has nothing
/// else that would keep a lost phone out.
/// </summary>
internal sealed class EndedSignIns(Database database, Verdicts verdicts, BrowserLinks links, TimeProvider clock)
{
    /// <summary>Whether the hand-off comes from a sign-in that has been ended.</summary>
    /// <param name="user">Null if there is no such account.</param>
    public async Task<bool> IsVoidAsync(Caller caller, HandOff handOff, User? user)
    {
        if (handOff.Resume is not null)
        {
            return user is null || verdicts.GivenIn(handOff.Resume, user) is null;
        }

        return user is not null && IsFromBeforeEnding(handOff, user) && !await IsReadmittedAsync(caller, user);
    }

    /// <summary>
    /// For a hand-off that is not void. One that gives no time, such as "remember me" on the lost phone, could be from before the
    /// ending. It passes only with a factor, or in a browser that has since given the first factor or opened a mailed link.
    /// </summary>
    public async Task<bool> TryAdmitAsync(Caller caller, HandOff handOff, UserFactors account)
    {
        var user = account.User;
        var isBeyondDoubt = user.ClientLogin!.SignInsEndedAt is null || handOff.Resume is not null || account.HasSecondFactor;
        if (isBeyondDoubt || await IsReadmittedAsync(caller, user))
        {
            return true;
        }

        return await database.WriteAsync(WriteScope.Accounts(user.Id), db => TryReadmitAsync(db, caller, handOff, user.Id));
    }

    /// <summary>With no leeway, which would spare a thief's last sign-in. A token's times are in whole seconds.</summary>
    private static bool IsFromBeforeEnding(HandOff handOff, User user) =>
        handOff.AuthTime?.ToUnixTimeSeconds() < user.ClientLogin!.SignInsEndedAt?.ToUnixTimeSeconds();

    private async Task<bool> TryReadmitAsync(AppDb db, Caller caller, HandOff handOff, Guid userId)
    {
        if (await db.Users.FindAsync(userId) is not { } user)
        {
            return false;
        }

        var isNewSignIn = handOff.AuthTime is not null && !IsFromBeforeEnding(handOff, user);
        var hasOpenedLink = await links.TrySpendAsync(db, userId, LinkPurpose.Readmission, caller);
        if (isNewSignIn || hasOpenedLink)
        {
            await BrowserGrants.GiveAsync(db, userId, caller.BrowserHash, GrantKind.Readmitted, clock.GetUtcNow());
            return true;
        }

        if (user.Email is not null)
        {
            await links.MailUnlessLiveAsync(db, user, LinkPurpose.Readmission, caller);
        }

        return false;
    }

    private async Task<bool> IsReadmittedAsync(Caller caller, User user)
    {
        await using var db = database.Open();
        return await BrowserGrants.HasAsync(db, user.Id, caller, GrantKind.Readmitted, clock.GetUtcNow());
    }
}
