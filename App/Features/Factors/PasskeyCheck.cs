using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// Checks a passkey's signature: as one user's second factor, or with no user given, as a whole sign-in.
/// </summary>
internal sealed class PasskeyCheck(
    Database database,
    WebAuthn webAuthn,
    Challenges challenges,
    PasskeyFailures failures,
    AuditLog audit,
    TimeProvider clock)
{
    /// <summary>Returns the options for the browser, as JSON.</summary>
    public async Task<Result<string>> BeginAsync(Caller caller, Guid? userId)
    {
        if (webAuthn.Objection is { } objection)
        {
            return objection;
        }

        return await database.WriteAsync(WriteScope.Challenges(IpNetworks.Of(caller.IpAddress)), async db =>
        {
            var allowed = userId is null
                ? []
                : await db.Passkeys.AsNoTracking().Where(p => p.UserId == userId).ToListAsync();
            var challenge = await challenges.IssueAsync(db, caller, PurposeFor(userId), userId);
            return webAuthn.RequestOptions(challenge, allowed, alone: userId is null).ToJson();
        });
    }

    /// <summary>This uses the challenge up. Spending the match then advances the passkey's counter.</summary>
    public async Task<Result<FactorMatch>> MatchAsync(Caller caller, Guid? userId, string answer)
    {
        if (WebAuthn.Peek(answer) is not var (challenge, credentialId))
        {
            return Reason.PasskeyRefused;
        }

        var isAlone = userId is null;
        var passkey = await FindAsync(credentialId);
        if (passkey is null || (!isAlone && passkey.UserId != userId))
        {
            return Reason.PasskeyUnknown;
        }

        var device = await webAuthn.VerifyAssertionAsync(answer, challenge, passkey, isAlone);
        if (device is null)
        {
            await RecordFailureAsync(caller, passkey.User, Reason.PasskeyRefused);
            return Reason.PasskeyRefused;
        }

        var isFresh = await database.WriteAsync(WriteScope.Nothing, db =>
            challenges.TrySpendAsync(db, caller, PurposeFor(userId), userId, challenge));
        if (!isFresh)
        {
            await RecordFailureAsync(caller, passkey.User, Reason.PasskeyExpired);
            return Reason.PasskeyExpired;
        }

        return new PasskeyMatch(passkey.User, passkey.Id, device, isAlone);
    }

    public async Task<Result> SpendAsync(AppDb db, Caller caller, PasskeyMatch match)
    {
        var passkey = await db.Passkeys.Include(p => p.User).SingleOrDefaultAsync(p => p.Id == match.PasskeyId);
        if (passkey is null)
        {
            return Reason.PasskeyUnknown;
        }

        if (match.IsAlone && ObjectionToAlone(passkey) is { } objection)
        {
            await failures.RecordAsync(db, caller, passkey.User, objection);
            await db.KeepDespiteRefusalAsync();
            return objection;
        }

        // A counter that does not rise means that two devices hold the key, as they are meant to if it is synced.
        var counterRose = await TryAdvanceCounterAsync(db, passkey.Id, match.Device.SignCount);
        if (!counterRose && !IsMeantToBeCopied(passkey, match.Device))
        {
            await failures.RecordAsync(db, caller, passkey.User, Reason.PasskeyCopied);
            await failures.WarnOfCopyAsync(db, caller, passkey);
            await db.KeepDespiteRefusalAsync();
            return Reason.PasskeyCopied;
        }

        if (!counterRose)
        {
            await audit.RecordAsync(db, AuditKind.PasskeyCounterRepeated, passkey.UserId, caller, passkey.Name);
        }

        NoteUse(passkey, match);
        await db.SaveChangesAsync();
        return Result.Done;
    }

    private static Reason? ObjectionToAlone(Passkey passkey) => passkey switch
    {
        { User.DisabledAt: not null } => Reason.AccountDisabled,
        { SignsInAlone: false } => Reason.PasskeyNeedsPassword,
        _ => null,
    };

    /// <summary>By what was stored too, because whoever has copied a key can also set its flags.</summary>
    private static bool IsMeantToBeCopied(Passkey passkey, DeviceReport device) =>
        (passkey.IsBackupEligible ?? passkey.IsSynced) && device.IsBackupEligible;

    /// <summary>A device that keeps no counter always gives 0.</summary>
    private static async Task<bool> TryAdvanceCounterAsync(AppDb db, Guid passkeyId, long count) =>
        await db.Passkeys
            .Where(p => p.Id == passkeyId)
            .Where(p => p.SignCount < count || (p.SignCount == 0 && count == 0))
            .ExecuteUpdateAsync(set => set.SetProperty(p => p.SignCount, count)) == 1;

    private void NoteUse(Passkey passkey, PasskeyMatch match)
    {
        passkey.LastUsedAt = clock.GetUtcNow();
        passkey.IsSynced = match.Device.IsBackedUp;
        passkey.IsBackupEligible ??= match.Device.IsBackupEligible;

        // In a password reset there was no password, but the new one takes this right away again.
        if (!match.IsAlone && match.Device.VerifiedUser)
        {
            passkey.SignsInAlone = true;
        }
    }

    private async Task<Passkey?> FindAsync(string credentialId)
    {
        await using var db = database.Open();
        return await db.Passkeys
            .AsNoTracking()
            .Include(p => p.User)
            .SingleOrDefaultAsync(p => p.CredentialId == credentialId);
    }

    private async Task RecordFailureAsync(Caller caller, User user, Reason reason)
    {
        await using (var db = database.Open())
        {
            if (await failures.IsFloodedAsync(db, user, reason))
            {
                return;
            }
        }

        await database.WriteAsync(WriteScope.Accounts(user.Id), db => failures.RecordAsync(db, caller, user, reason));
    }

    private static ChallengePurpose PurposeFor(Guid? userId) =>
        userId is null ? ChallengePurpose.SignIn : ChallengePurpose.SecondFactor;
}
