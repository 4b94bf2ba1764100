using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Takes a hand-off, and sees whether its sign-in may earn anything at all.</summary>
internal sealed class HandOffs(
    Database database,
    HandOffReader reader,
    TokenReader tokens,
    ClientLog log,
    ClientAlarms alarms,
    SpentHandOffs spent,
    HandOffAccounts accounts,
    EndedSignIns ended,
    StoppedTrips stops,
    Verdicts verdicts,
    HandOffDecision decision)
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
        catch (BadTokenException fault)
        {
            var sender = tokens.ClientOf(token);
            await log.NoteFaultAsync(sender, fault);
            return new HandOffAnswer(VisitStop.BadHandOff.PageFor(VisitKey.Of(sender, language: null)));
        }

        if (await FindConnectedAsync(handOff) is not { } client)
        {
            await log.NoteFaultAsync(handOff.Client, ClientState.NotConnected(handOff.Client));
            return stops.Stop(VisitStop.NotConnected, handOff);
        }

        var refusal = await SpendAsync(caller, handOff);
        if (refusal is not null)
        {
            return refusal;
        }

        await log.NoteHandOffAsync(handOff.Client);
        await alarms.CheckRosterAgeAsync(handOff, client, caller);
        return await TakeOverAsync(caller, handOff, client);
    }

    private async Task<ClientRecord?> FindConnectedAsync(HandOff handOff)
    {
        await using var db = database.Open();
        return await ClientConnections.FindConnectedAsync(db, handOff.Client.Id);
    }

    /// <summary>Uses the hand-off up. Null if it may go on.</summary>
    private async Task<HandOffAnswer?> SpendAsync(Caller caller, HandOff handOff)
    {
        var spending = await spent.SpendAsync(handOff, caller);
        if (spending.Refusal is null)
        {
            return null;
        }

        if (spending.Refusal.Reason == Reason.TooOften)
        {
            return stops.Stop(VisitStop.TooOften, handOff);
        }

        // With no way back, since its trip may have had its answer.
        await log.NoteFaultAsync(handOff.Client, new BadTokenException("replay", NonceIsSpent));
        return new HandOffAnswer(VisitStop.Ended.PageFor(VisitKey.Of(handOff.Client, handOff.User.Language)));
    }

    private async Task<HandOffAnswer> TakeOverAsync(Caller caller, HandOff handOff, ClientRecord client)
    {
        // Asked before, so that an ended sign-in changes nothing, and after, since a deleted account's endings pass to a new one.
        var known = await accounts.FindAsync(handOff);
        var before = await IfEndedAsync(caller, handOff, client, known);
        if (before is not null)
        {
            return before;
        }

        var account = await accounts.TakeOverAsync(handOff, known, caller);
        var hasChanged = !ReferenceEquals(account, known);
        var after = hasChanged ? await IfEndedAsync(caller, handOff, client, account) : null;
        if (after is not null)
        {
            return after;
        }

        return account.User.DisabledAt is null
            ? await decision.DecideAsync(caller, handOff, client, account)
            : stops.Stop(VisitStop.Disabled, handOff);
    }

    /// <summary>Null unless this sign-in was, or may have been, ended. A disabled user is told that instead.</summary>
    /// <param name="account">Null if there is none yet.</param>
    private async Task<HandOffAnswer?> IfEndedAsync(Caller caller, HandOff handOff, ClientRecord client, UserFactors? account)
    {
        var isDisabled = account?.User.DisabledAt is not null;
        if (await ended.IsVoidAsync(caller, handOff, client, account?.User))
        {
            return isDisabled ? stops.Stop(VisitStop.Disabled, handOff) : new HandOffAnswer(verdicts.Ended(handOff.WayBack));
        }

        if (account is null || isDisabled)
        {
            return null;
        }

        var isAdmitted = await ended.TryAdmitAsync(caller, handOff, account);
        var stop = account.User.Email is null ? VisitStop.NeedsPassword : VisitStop.NeedsPasswordOrLink;
        return isAdmitted ? null : stops.Stop(stop, handOff);
    }
}
