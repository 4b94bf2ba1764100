using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>Checks a passkey's signature: as one user's second factor, or with no user given, as a whole sign-in.</summary>
internal sealed class PasskeyCheck(Database database, WebAuthn webAuthn, Challenges challenges, Outbox outbox, AuditLog audit, TimeProvider clock)
{
    /// <summary>Returns the options for the browser, as JSON.</summary>
    public async Task<Result<string>> BeginAsync(Caller caller, Guid? userId) => webAuthn.Objection is { } objection ? objection : await database.WriteAsync(async db =>
    {
        var allowed = userId is null ? [] : await db.Passkeys.AsNoTracking().Where(p => p.UserId == userId).ToListAsync();
        return webAuthn.RequestOptions(await challenges.IssueAsync(db, caller, PurposeFor(userId), userId), allowed, alone: userId is null).ToJson();
    });

    public async Task<Result<FactorMatch>> MatchAsync(Caller caller, Guid? userId, string answer)
    {
        if (WebAuthn.Peek(answer) is not var (challenge, credentialId))
        {
            return Reason.PasskeyRefused;
        }

        var (isFresh, passkey) = await database.WriteAsync(async db => (
            await challenges.TrySpendAsync(db, caller, PurposeFor(userId), userId, challenge),
            await db.Passkeys.AsNoTracking().Include(p => p.User).SingleOrDefaultAsync(p => p.CredentialId == credentialId)));
        if (passkey is null || (userId is not null && passkey.UserId != userId))
        {
            return Reason.PasskeyUnknown;
        }

        if (isFresh && await webAuthn.VerifyAssertionAsync(answer, challenge, passkey, alone: userId is null) is { } verified)
        {
            return new FactorMatch(passkey.User, userId is null ? SignInMethod.PasskeyAlone : SignInMethod.Passkey, passkey.Id, verified.SignCount);
        }

        await database.WriteAsync(db => audit.RecordFailureAsync(db, AuditKind.PasskeyChecked, passkey.UserId, caller, isFresh ? "Did not verify" : "Challenge used or expired"));
        return isFresh ? Reason.PasskeyRefused : Reason.PasskeyExpired;
    }

    /// <summary>Advances the counter. One that does not rise means that two devices hold the key.</summary>
    public async Task<Result> SpendAsync(AppDb db, Caller caller, FactorMatch match)
    {
        var (count, now) = (match.Step, clock.GetUtcNow());
        var passkey = db.Passkeys.Where(p => p.Id == match.Id);
        if (await passkey.Where(p => p.SignCount < count || (p.SignCount == 0 && count == 0))
            .ExecuteUpdateAsync(set => set.SetProperty(p => p.SignCount, count).SetProperty(p => p.LastUsedAt, now)) == 1)
        {
            return Result.Done;
        }

        if (!await passkey.AnyAsync())
        {
            return Reason.PasskeyUnknown;
        }

        outbox.Add(db, match.User.Email, FactorLetters.PasskeyCopied(caller));
        await audit.RecordFailureAsync(db, AuditKind.PasskeyChecked, match.User.Id, caller, "Counter went backwards");
        return Reason.PasskeyCopied;
    }

    private static ChallengePurpose PurposeFor(Guid? userId) => userId is null ? ChallengePurpose.SignIn : ChallengePurpose.SecondFactor;
}
