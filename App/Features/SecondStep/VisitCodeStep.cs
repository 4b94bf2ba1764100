using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.SignIn;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <param name="Next">What the user owes now.</param>
internal sealed record FactorPassed(FactorKind? Factor, Owed Next);

/// <summary>The code page of a visit. The answer is checked and counted as in any sign-in, and proves the visit itself.</summary>
internal sealed class VisitCodeStep(
    Database database,
    SessionGuard guard,
    SecondFactor secondFactor,
    SignInRecord record,
    LinkedAccounts accounts)
{
    public Task<Result<CodeStep>> DescribeAsync(Caller caller) =>
        guard.ReadAsync<CodeStep>(caller, Access.AnySession, async (db, actor) =>
            OwesFactor(actor) ? await CodeStep.OfAsync(db, actor.User.Id, actor.CheckedAt) : Reason.SignInExpired);

    /// <param name="trust">The user wants this browser to skip the step from now on.</param>
    public async Task<Result<FactorPassed>> SubmitAnswerAsync(Caller caller, Answer answer, bool trust = false)
    {
        var visit = await guard.RequireAsync(caller, Access.AnySession);
        if (visit.IsRefused(out _, out var before) || !OwesFactor(before))
        {
            return Reason.SignInExpired;
        }

        var matched = await secondFactor.MatchAsync(caller, before.User, answer);
        if (matched.IsRefused(out var refusal, out var match))
        {
            return refusal;
        }

        return await database.WriteAsync(WriteScope.Accounts(before.User.Id), db => PassAsync(db, caller, match, trust));
    }

    private static bool OwesFactor(Actor actor) => actor.User.IsLinked && actor.MustProve;

    private async Task<Result<FactorPassed>> PassAsync(AppDb db, Caller caller, FactorMatch match, bool trust)
    {
        // It may have been ended while a backup code was being hashed.
        var visit = await guard.CheckAsync(db, caller, Access.AnySession);
        if (visit.IsRefused(out _, out var actor))
        {
            return Reason.SignInExpired;
        }

        var spent = await secondFactor.SpendAsync(db, caller, match);
        if (spent.Refusal is { } refusal)
        {
            return refusal;
        }

        var (user, factor) = (actor.User, match.Method.Factor());
        var given = actor.Given.AndFactor(factor, actor.CheckedAt);
        await db.RecordGivenAsync(actor, given);

        // In this order, so that the old address hears of a new browser too.
        await record.NoteAsync(db, user, caller, match.Method, trust && actor.MayTrust);
        await accounts.TakeClaimedEmailAsync(db, user, caller);

        return new FactorPassed(factor, await OwedAfterAsync(db, actor, given));
    }

    private static async Task<Owed> OwedAfterAsync(AppDb db, Actor actor, Given given)
    {
        var dues = actor.Dues with { Health = await FactorHealth.LoadAsync(db, actor.User.Id) };
        if (dues.After(given) == Owed.Nothing)
        {
            return Owed.Nothing;
        }

        var isStepUp = await db.Visits.AnyAsync(v => v.SessionId == actor.SessionId && v.Purpose == VisitPurpose.StepUp);
        return (dues with { IsStepUp = isStepUp }).After(given);
    }
}
