using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>What the user gives to their authenticator app.</summary>
internal sealed record EnrolmentOffer(string Key, string Uri);

/// <summary>
/// Adds or replaces an authenticator. A working one is not touched until the new one's first code is proved.
/// </summary>
internal sealed class AuthenticatorEnrolment(
    SessionGuard guard,
    Authenticators authenticators,
    FactorChanges changes,
    MailboxProof mailbox,
    KeyRing keys,
    Settings settings,
    TimeProvider clock)
{
    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(30);

    /// <summary>Recently enough for its QR page to be open still.</summary>
    public static bool HasJustAddedSpare(ProtectionStatus status, DateTimeOffset now) =>
        status.Factors is [_, .., { IsPasskey: false } newest] && now - newest.AddedAt < _lifetime;

    /// <summary>Offers a secret: the same one for as long as it is pending.</summary>
    public Task<Result<EnrolmentOffer>> StartAsync(Caller caller, Guid? replaces = null) =>
        guard.WriteAsync<EnrolmentOffer>(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
        {
            if (replaces is not null && !await db.Authenticators.AnyAsync(a => a.UserId == actor.User.Id && a.Id == replaces))
            {
                return Reason.NoSuchFactor;
            }

            var pending = await PendingOf(db, actor).SingleOrDefaultAsync();
            if ((pending is null ? actor.WhatProofLacks : WhatFinishingLacks(actor, pending)) is { } lack)
            {
                return lack;
            }

            if (await mailbox.IsOwedAsync(db, caller, actor))
            {
                return Reason.MailboxUnproved;
            }

            var others = await db.Authenticators.CountAsync(a => a.UserId == actor.User.Id && a.Id != replaces);
            if (FactorChanges.ObjectionToAnother<Authenticator>(others) is { } full)
            {
                return full;
            }

            pending ??= await NewPendingAsync(db, actor);
            var key = KeyOf(pending);
            var label = await AccountLabels.ForAuthenticatorAsync(db, actor.User, settings);
            return new EnrolmentOffer(key.Base32, key.ToUri(settings.SiteNameFor(actor.User), label));
        });

    /// <summary>Refused with <see cref="Reason.EnrolmentExpired"/> unless this session has a secret pending.</summary>
    /// <returns>Whether its code has been given already, so that <see cref="ConfirmAsync"/> needs none.</returns>
    public async Task<Result<bool>> CheckUnderWayAsync(Caller caller)
    {
        var lookUp = await FindAsync(caller);
        return lookUp.IsRefused(out var refusal, out var found) ? refusal : found.Pending.ProvedStep is not null;
    }

    /// <summary>
    /// A wrong code here spends no guess: the secret is on the same page. A right one is kept if the session's proof has grown
    /// old, since it would be stale by the time that the user has given proof again.
    /// </summary>
    public async Task<Result<Enrolled>> ConfirmAsync(
        Caller caller, string typedCode, string typedName = "", Guid? replaces = null)
    {
        var lookUp = await FindAsync(caller);
        if (lookUp.IsRefused(out var refusal, out var found))
        {
            return refusal;
        }

        var pending = found.Pending;
        if (FactorChanges.CheckName(pending.Name ?? typedName).IsRefused(out refusal, out var name))
        {
            return refusal;
        }

        var key = KeyOf(pending);
        var matched = pending.ProvedStep is { } kept ? kept : MatchFirstCode(key, typedCode);
        if (matched.IsRefused(out refusal, out var step))
        {
            return refusal;
        }

        if (WhatFinishingLacks(found.Actor, pending) is { } lack)
        {
            await KeepCodeAsync(caller, step, name);
            return lack;
        }

        var authenticator = authenticators.New(found.Actor.User.Id, key, step, name);
        return await changes.AddAsync(caller, found.Actor, authenticator, replaces, (db, actor) =>
        {
            authenticators.EncryptAgain(authenticator, key);
            return SpendAsync(db, actor, pending);
        });
    }

    private static Reason? WhatFinishingLacks(Actor actor, PendingAuthenticator pending) =>
        actor.WhatFinishingLacks(startedAt: pending.ExpiresAt - _lifetime);

    private async Task<Result> SpendAsync(AppDb db, Actor actor, PendingAuthenticator pending)
    {
        if (WhatFinishingLacks(actor, pending) is { } lack)
        {
            return lack;
        }

        var spent = await PendingOf(db, actor).Where(p => p.Id == pending.Id).ExecuteDeleteAsync();
        return spent == 1 ? Result.Done : Reason.EnrolmentExpired;
    }

    private Task<Result> KeepCodeAsync(Caller caller, long step, string name) =>
        guard.WriteAsync(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
        {
            await PendingOf(db, actor).ExecuteUpdateAsync(set => set.SetProperty(p => p.ProvedStep, step).SetProperty(p => p.Name, name));
            return Result.Done;
        });

    /// <summary>The time step of the code.</summary>
    private Result<long> MatchFirstCode(TotpKey key, string typedCode)
    {
        if (TypedCode.Parse(typedCode).IsRefused(out _, out var code) || code.Text.Length != key.Digits)
        {
            return Reason.AuthenticatorCodeMalformed;
        }

        var now = clock.GetUtcNow();
        if (key.MatchStep(code.Text, now) is { } step)
        {
            return step;
        }

        if (key.MinutesOff(code.Text, now) is { } minutes)
        {
            return new Refusal(Reason.ClockOff) { MinutesAhead = minutes };
        }

        return Reason.WrongFirstCode;
    }

    private async Task<PendingAuthenticator> NewPendingAsync(AppDb db, Actor actor)
    {
        await db.PendingAuthenticators.Where(p => p.SessionId == actor.SessionId).ExecuteDeleteAsync();

        var id = Guid.CreateVersion7();
        var secret = RandomNumberGenerator.GetBytes(TotpKey.SecretSize);
        var pending = new PendingAuthenticator
        {
            Id = id,
            SessionId = actor.SessionId,
            EncryptedSecret = keys.Encrypt(secret, PendingAuthenticator.RowOf(id, actor.SessionId)),
            ExpiresAt = clock.GetUtcNow() + _lifetime,
        };
        db.Add(pending);
        return pending;
    }

    private Task<Result<Found>> FindAsync(Caller caller) =>
        guard.ReadAsync<Found>(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
        {
            var pending = await PendingOf(db, actor).SingleOrDefaultAsync();
            return pending is null ? Reason.EnrolmentExpired : new Found(actor, pending);
        });

    private IQueryable<PendingAuthenticator> PendingOf(AppDb db, Actor actor)
    {
        var now = clock.GetUtcNow();
        return db.PendingAuthenticators.Where(p => p.SessionId == actor.SessionId && p.ExpiresAt > now);
    }

    private TotpKey KeyOf(PendingAuthenticator pending) =>
        new(keys.Decrypt(pending.EncryptedSecret, PendingAuthenticator.RowOf(pending.Id, pending.SessionId)));

    private sealed record Found(Actor Actor, PendingAuthenticator Pending);
}
