using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Decides between a verdict at once and a visit, for a hand-off whose sign-in stands.</summary>
internal sealed class HandOffDecision(Database database, Verdicts verdicts, VisitStarts starts, LinkedReset resets, AuditLog audit, TimeProvider clock)
{
    public async Task<HandOffAnswer> DecideAsync(Caller caller, HandOff handOff, ClientRecord client, UserFactors account)
    {
        await using var db = database.Open();
        var awaited = await IfAwaitedAsync(db, caller, handOff, account);
        if (awaited is not null)
        {
            return awaited;
        }

        var (user, now) = (account.User, clock.GetUtcNow());
        var hasOpenReset = account.HasSecondFactor && await OpenResets.HasOneAsync(db, user.Id, now);
        var dues = new Dues(account, await Policy.LoadAsync(db), now) { HasUnseenReset = hasOpenReset };
        var marked = MarkThatWillDo(handOff, dues);
        var given = marked ?? await TrustOrNothingAsync(db, caller, handOff, account);
        var owed = dues.After(given);

        // A session that has passed before is at work, and is not stopped for a deadline that is still ahead.
        var owesNothing = owed == Owed.Nothing || (owed == Owed.Prompt && marked is not null);
        if (!owesNothing || SkipsNoPage(handOff))
        {
            return await starts.OpenAsync(caller, handOff, account, given, owed);
        }

        await NoteSignInAsync(db, user);
        return new HandOffAnswer(verdicts.Yes(handOff.WayBack, client, dues, given));
    }

    private static bool SkipsNoPage(HandOff handOff) => handOff.Purpose is VisitPurpose.StepUp or VisitPurpose.Security;

    /// <summary>What the session's earlier verdict rested on, if today's rules ask no other factor.</summary>
    private static Given? MarkThatWillDo(HandOff handOff, Dues dues)
    {
        var given = SkipsNoPage(handOff) ? null : EndedSignIns.StandingMark(handOff, dues.Account)?.Given;
        return given is not null && dues.After(given) is not (Owed.Factor or Owed.Enrolment) ? given : null;
    }

    private async Task<Given> TrustOrNothingAsync(AppDb db, Caller caller, HandOff handOff, UserFactors account)
    {
        // A new address is taken only with the factor, so that is asked for.
        var user = account.User;
        var hasWaitingEmail = user.ClientLogin!.ClaimedEmail != user.Email;
        var mayRestOnTrust = account.HasSecondFactor && !SkipsNoPage(handOff) && !hasWaitingEmail;
        if (!mayRestOnTrust || await TrustedBrowsers.TrustOfAsync(db, user, caller, clock.GetUtcNow()) is not { } earnedWith)
        {
            return new Given();
        }

        await RecordTrustAsync(caller, user);
        return new Given().AndTrust(earnedWith);
    }

    /// <summary>If we have sent this browser to the client as this very user, what it was for goes on.</summary>
    private async Task<HandOffAnswer?> IfAwaitedAsync(AppDb db, Caller caller, HandOff handOff, UserFactors account)
    {
        var carriedOn = await starts.TryCarryOnAsync(db, caller, handOff, account.User);
        if (carriedOn is not null)
        {
            return carriedOn;
        }

        var mayConfirmReset = account.HasSecondFactor && handOff.Purpose != VisitPurpose.StepUp;
        if (!mayConfirmReset || !await resets.IsAwaitedAsync(db, caller, account.User.Id))
        {
            return null;
        }

        return await starts.OpenAsync(caller, handOff with { Purpose = VisitPurpose.ConfirmReset }, account, new Given(), Owed.Factor);
    }

    /// <summary>With no factor nothing was checked here, so there is no event, and no lock that others wait for.</summary>
    private async Task NoteSignInAsync(AppDb db, User user)
    {
        var now = clock.GetUtcNow();
        await database.WriteAsideAsync(db, () => db.Users
            .Where(u => u.Id == user.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(u => u.LastSignInAt, now)));
    }

    private Task RecordTrustAsync(Caller caller, User user) => database.WriteAsync(WriteScope.Nothing, db =>
        audit.RecordAsync(db, AuditKind.SignedIn, user.Id, caller, nameof(SignInMethod.TrustedBrowser)));
}
