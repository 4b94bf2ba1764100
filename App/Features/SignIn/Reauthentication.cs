using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SignIn;

/// <summary>A signed-in user gives their first factor again, and their second if they have one.</summary>
internal sealed class Reauthentication(
    SessionGuard guard,
    FirstFactorCheck firstFactor,
    SecondFactor secondFactor,
    PasskeyCheck passkeys,
    SessionRenewal renewal,
    Revoker revoker,
    AuditLog audit)
{
    /// <summary>Opens the five minutes in which the session may make sensitive changes.</summary>
    public async Task<Result<Renewal>> ConfirmAsync(Caller caller, string password, Answer answer)
    {
        var session = await guard.RequireAsync(caller, Access.AnySession);
        if (session.IsRefused(out var refusal, out var before))
        {
            return refusal;
        }

        var check = await CheckAsync(caller, before, password, answer);
        if (check.IsRefused(out refusal, out var proof))
        {
            return refusal;
        }

        return await guard.WriteAsync<Renewal>(caller, Access.AnySession, async (db, actor) =>
        {
            var spent = await SpendAsync(db, caller, actor, proof);
            if (spent.Refusal is { } stale)
            {
                return stale;
            }

            await db.RecordGivenAsync(actor, Given.FirstFactor(proof.First.At).AndFactor(proof.Match?.Method.Factor(), actor.CheckedAt));
            if (actor.MustProve)
            {
                // They are all closed now, and one that a copy of the cookie made must not open again.
                await revoker.EndAsync(db, Occasion.CookieReplaced, actor.User, actor.Initiator);
            }
            await audit.RecordAsync(db, AuditKind.Reauthenticated, actor.User.Id, caller);
            return await renewal.RenewAsync(db, actor, caller);
        });
    }

    public async Task<Result<string>> BeginPasskeyAsync(Caller caller)
    {
        var session = await guard.RequireAsync(caller, Access.AnySession | Access.Unattended);
        if (session.IsRefused(out var refusal, out var actor))
        {
            return refusal;
        }

        return await passkeys.BeginAsync(caller, actor.User.Id);
    }

    /// <summary>
    /// Checks both outside any transaction. The proof counts once <see cref="SpendAsync"/> has taken it.
    /// </summary>
    public async Task<Result<UnspentProof>> CheckAsync(Caller caller, Actor actor, string password, Answer answer)
    {
        if (actor.HasSecondFactor && answer.Flaw is { } flaw)
        {
            return flaw;
        }

        // In this order, so that a borrowed session alone cannot guess codes.
        var verified = await firstFactor.VerifyAsync(caller, actor, password);
        if (verified.IsRefused(out var wrong, out var given))
        {
            return wrong;
        }

        if (!actor.HasSecondFactor)
        {
            return new UnspentProof(given, Match: null);
        }

        var matched = await secondFactor.MatchAsync(caller, actor.User, answer);
        if (matched.IsRefused(out var refusal, out var match))
        {
            return refusal;
        }

        return new UnspentProof(given, match);
    }

    /// <summary>Call it in the transaction whose change the proof pays for.</summary>
    public async Task<Result> SpendAsync(AppDb db, Caller caller, Actor actor, UnspentProof proof)
    {
        if (!proof.StillFits(actor))
        {
            return Reason.ProofTooOld;
        }

        if (proof.Match is null)
        {
            return Result.Done;
        }

        return await secondFactor.SpendAsync(db, caller, proof.Match);
    }
}
