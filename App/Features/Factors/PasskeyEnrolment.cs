using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>Adds a passkey or security key.</summary>
internal sealed class PasskeyEnrolment(
    Database database,
    SessionGuard guard,
    WebAuthn webAuthn,
    Challenges challenges,
    FactorChanges changes,
    MailboxProof mailbox,
    TimeProvider clock)
{
    /// <summary>
    /// Returns the options for the browser, as JSON. Whatever would refuse the passkey is asked first,
    /// or the device would keep a useless one.
    /// </summary>
    public Task<Result<string>> BeginAsync(Caller caller, string typedName) =>
        guard.WriteAsync<string>(caller, Access.Enrolment, async (db, actor) =>
        {
            if (webAuthn.Objection is { } objection)
            {
                return objection;
            }

            if (await mailbox.IsOwedAsync(db, caller, actor))
            {
                return Reason.MailboxUnproved;
            }

            var existing = await db.Passkeys.AsNoTracking().Where(p => p.UserId == actor.User.Id).ToListAsync();
            if (FactorChanges.ObjectionToAnother<Passkey>(existing.Count) is { } tooMany)
            {
                return tooMany;
            }

            if (FactorChanges.CheckName(typedName).Refusal is { } badName)
            {
                return badName;
            }

            var challenge = await challenges.IssueAsync(db, caller, ChallengePurpose.Register, actor.User.Id);
            return webAuthn.CreationOptions(challenge, actor.User, existing).ToJson();
        });

    public async Task<Result<Enrolled>> ConfirmAsync(Caller caller, string answer, string typedName)
    {
        var session = await guard.RequireAsync(caller, Access.EvenBeforeEnrolment);
        if (session.IsRefused(out var refusal, out var actor))
        {
            return refusal;
        }

        if (WhatProofLacks(actor) is { } lack)
        {
            return lack;
        }

        if (FactorChanges.CheckName(typedName).IsRefused(out refusal, out var name))
        {
            return refusal;
        }

        if (WebAuthn.Peek(answer) is not var (challenge, _))
        {
            return Reason.PasskeyRefused;
        }

        var made = await webAuthn.VerifyCreationAsync(answer, challenge, actor.User);
        if (made is null)
        {
            return Reason.PasskeyRefused;
        }

        var isFresh = await database.WriteAsync(WriteScope.Nothing, db =>
            challenges.TrySpendAsync(db, caller, ChallengePurpose.Register, actor.User.Id, challenge));
        if (!isFresh)
        {
            return Reason.PasskeyExpired;
        }

        var passkey = ToRow(made, actor.User, name);
        return await changes.AddAsync(caller, actor, passkey, replaces: null, (db, writer) => CheckOnceMoreAsync(db, writer, passkey));
    }

    /// <summary>A challenge is given only for recent proof, and lasts just as long as a visit has to finish a change.</summary>
    private static Reason? WhatProofLacks(Actor actor) => actor.WhatFinishingLacks(startedAt: actor.CheckedAt);

    private static async Task<Result> CheckOnceMoreAsync(AppDb db, Actor actor, Passkey passkey)
    {
        if (WhatProofLacks(actor) is { } lack)
        {
            return lack;
        }

        var isTaken = await db.Passkeys.AnyAsync(p => p.CredentialId == passkey.CredentialId);
        return isTaken ? Reason.PasskeyAlreadyAdded : Result.Done;
    }

    private Passkey ToRow(NewPasskey made, User user, string name) => new()
    {
        Id = Guid.CreateVersion7(),
        UserId = user.Id,
        Name = name,
        CredentialId = made.CredentialId,
        PublicKey = made.PublicKey,
        Transports = made.Transports,
        SignCount = made.Device.SignCount,
        IsSynced = made.Device.IsBackedUp,
        IsBackupEligible = made.Device.IsBackupEligible,
        SignsInAlone = made.Device.VerifiedUser,
        CreatedAt = clock.GetUtcNow(),
        LastUsedAt = clock.GetUtcNow(),
    };
}
