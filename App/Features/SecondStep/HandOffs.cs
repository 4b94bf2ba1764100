using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Takes a hand-off, and decides between a verdict at once and a visit.</summary>
internal sealed class HandOffs(
    Database database,
    HandOffReader reader,
    ClientLog log,
    SpentHandOffs spent,
    LinkedAccounts accounts,
    EndedSignIns ended,
    Verdicts verdicts,
    VisitStarts starts,
    LinkedReset resets,
    AuditLog audit,
    TimeProvider clock)
{
    private const string NonceIsSpent = "Its nonce has been used. Unless someone opened a link twice, the client must make a new one each time.";

    /// <param name="caller">With at least one binding, which is set as a cookie if the answer is a visit.</param>
    public async Task<HandOffAnswer> TakeAsync(Caller caller, string token)
    {
        HandOff handOff;
        try
        {
            handOff = await reader.ReadAsync(token);
        }
        catch (BadHandOffException fault)
        {
            var client = reader.ClientOf(token);
            await log.NoteFaultAsync(client, fault);
            return new HandOffAnswer(VisitStop.BadHandOff.PageFor(client?.Id));
        }

        var objection = await SpendAsync(caller, handOff);
        if (objection is { } stop)
        {
            return HandOffAnswer.Stop(stop, handOff);
        }

        await log.NoteHandOffAsync(handOff.Client);
        return await TakeOverAsync(caller, handOff);
    }

    private static bool SkipsNoPage(HandOff handOff) => handOff.Purpose is VisitPurpose.StepUp or VisitPurpose.Security;

    /// <summary>Uses the hand-off up, unless this database does not answer for its client. Null if it may go on.</summary>
    private async Task<VisitStop?> SpendAsync(Caller caller, HandOff handOff)
    {
        if (!await IsConnectedAsync(handOff.Client))
        {
            await log.NoteFaultAsync(handOff.Client, new BadHandOffException("connection", ClientState.HowToConnect(handOff.Client)));
            return VisitStop.NotConnected;
        }

        var spending = await spent.SpendAsync(handOff, caller);
        if (spending.Refusal is { Reason: Reason.TooOften })
        {
            return VisitStop.TooOften;
        }

        if (spending.Refusal is not null)
        {
            await log.NoteFaultAsync(handOff.Client, new BadHandOffException("replay", NonceIsSpent));
            return VisitStop.Ended;
        }

        return null;
    }

    private async Task<bool> IsConnectedAsync(Client client)
    {
        await using var db = database.Open();
        return await ClientConnections.IsConnectedAsync(db, client.Id);
    }

    private async Task<HandOffAnswer> TakeOverAsync(Caller caller, HandOff handOff)
    {
        // Asked before, so that an ended sign-in changes nothing, and after, since a new password ends sign-ins too.
        var known = await accounts.FindAsync(handOff);
        var before = await IfEndedAsync(caller, handOff, known);
        if (before is not null)
        {
            return before;
        }

        var account = await accounts.TakeOverAsync(handOff, known, caller);
        var hasChanged = !ReferenceEquals(account, known);
        var after = hasChanged ? await IfEndedAsync(caller, handOff, account) : null;
        if (after is not null)
        {
            return after;
        }

        return account.User.DisabledAt is null ? await DecideAsync(caller, handOff, account) : HandOffAnswer.Stop(VisitStop.Disabled, handOff);
    }

    /// <summary>Null unless this sign-in was, or may have been, ended. A disabled user is told that instead.</summary>
    /// <param name="account">Null if there is none yet.</param>
    private async Task<HandOffAnswer?> IfEndedAsync(Caller caller, HandOff handOff, UserFactors? account)
    {
        var isDisabled = account?.User.DisabledAt is not null;
        if (await ended.IsVoidAsync(caller, handOff, account?.User))
        {
            return isDisabled ? HandOffAnswer.Stop(VisitStop.Disabled, handOff) : new HandOffAnswer(handOff.Client.SignInAgainUrl);
        }

        if (account is null || isDisabled)
        {
            return null;
        }

        var isAdmitted = await ended.TryAdmitAsync(caller, handOff, account);
        var stop = account.User.Email is null ? VisitStop.NeedsPassword : VisitStop.NeedsPasswordOrLink;
        return isAdmitted ? null : HandOffAnswer.Stop(stop, handOff);
    }

    private async Task<HandOffAnswer> DecideAsync(Caller caller, HandOff handOff, UserFactors account)
    {
        await using var db = database.Open();
        var (user, now) = (account.User, clock.GetUtcNow());
        var dues = new Dues(account, await Policy.LoadAsync(db), now);
        var hasOpenReset = account.HasSecondFactor && await OpenResets.HasOneAsync(db, user.Id, now);

        var earlier = handOff.Purpose == VisitPurpose.Recheck ? verdicts.GivenIn(handOff.Resume, user) : null;
        if (earlier is not null && dues.After(earlier) is Owed.Nothing or Owed.Prompt)
        {
            return hasOpenReset ? await starts.OpenAsync(caller, handOff, user, earlier, Owed.AnswerToReset) : Yes(handOff, user, earlier);
        }

        var awaited = await AfterNewSignInAsync(db, caller, handOff, account);
        if (awaited is not null)
        {
            return awaited;
        }

        var given = await TrustOrNothingAsync(db, caller, handOff, account);
        var owed = (dues with { HasUnseenReset = hasOpenReset }).After(given);
        if (owed != Owed.Nothing || SkipsNoPage(handOff))
        {
            return await starts.OpenAsync(caller, handOff, user, given, owed);
        }

        await NoteSignInAsync(db, user);
        return Yes(handOff, user, given);
    }

    private async Task<Given> TrustOrNothingAsync(AppDb db, Caller caller, HandOff handOff, UserFactors account)
    {
        var mayRestOnTrust = account.HasSecondFactor && !SkipsNoPage(handOff);
        if (!mayRestOnTrust || await TrustedBrowsers.TrustOfAsync(db, account.User, caller, clock.GetUtcNow()) is not { } earnedWith)
        {
            return new Given();
        }

        await RecordTrustAsync(caller, account.User);
        return new Given().AndTrust(earnedWith);
    }

    /// <summary>If we have sent this browser for a new sign-in as this very user, what it was for goes on.</summary>
    private async Task<HandOffAnswer?> AfterNewSignInAsync(AppDb db, Caller caller, HandOff handOff, UserFactors account)
    {
        if (handOff.Purpose != VisitPurpose.SignIn)
        {
            return null;
        }

        var carriedOn = await starts.TryCarryOnAsync(db, caller, handOff, account.User);
        if (carriedOn is not null)
        {
            return carriedOn;
        }

        var confirmsReset = account.HasSecondFactor && await resets.IsAwaitedAsync(db, caller, account.User.Id);
        if (!confirmsReset)
        {
            return null;
        }

        return await starts.OpenAsync(caller, handOff with { Purpose = VisitPurpose.ConfirmReset }, account.User, new Given(), Owed.Factor);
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

    private HandOffAnswer Yes(HandOff handOff, User user, Given given) =>
        new(verdicts.UrlFor(handOff.Client, handOff.Key, user, handOff.Nonce, given));
}
