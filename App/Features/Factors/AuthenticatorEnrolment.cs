using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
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
    KeyRing keys,
    Settings settings,
    TimeProvider clock)
{
    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(30);

    /// <summary>Offers a secret: the same one for as long as it is pending.</summary>
    public Task<Result<EnrolmentOffer>> StartAsync(Caller caller, Guid? replaces = null) =>
        guard.WriteAsync<EnrolmentOffer>(caller, Access.Enrolment, async (db, actor) =>
        {
            var others = await db.Authenticators.CountAsync(a => a.UserId == actor.User.Id && a.Id != replaces);
            if (FactorChanges.ObjectionToAnother<Authenticator>(others) is { } full)
            {
                return full;
            }

            var pending = await PendingOf(db, actor).SingleOrDefaultAsync();
            pending ??= await NewPendingAsync(db, actor);

            var key = KeyOf(pending);
            return new EnrolmentOffer(key.Base32, key.ToUri(settings.SiteNameFor(actor.User), actor.User.Label));
        });

    /// <summary>Refused with <see cref="Reason.EnrolmentExpired"/> unless this session has a secret pending.</summary>
    public async Task<Result> CheckUnderWayAsync(Caller caller) => await FindAsync(caller, Access.EvenBeforeEnrolment);

    /// <summary>A wrong code here spends no guess: the secret is on the same page.</summary>
    public async Task<Result<Enrolled>> ConfirmAsync(
        Caller caller, string typedCode, string typedName = "", Guid? replaces = null)
    {
        var lookUp = await FindAsync(caller, Access.Enrolment);
        if (lookUp.IsRefused(out var refusal, out var found))
        {
            return refusal;
        }

        if (FactorChanges.CheckName(typedName).IsRefused(out refusal, out var name))
        {
            return refusal;
        }

        var key = KeyOf(found.Pending);
        if (MatchFirstCode(key, typedCode).IsRefused(out refusal, out var step))
        {
            return refusal;
        }

        var authenticator = authenticators.New(found.Actor.User.Id, key, step, name);
        return await changes.AddAsync(caller, found.Actor, authenticator, replaces, async db =>
        {
            authenticators.EncryptAgain(authenticator, key);
            var spent = await PendingOf(db, found.Actor).Where(p => p.Id == found.Pending.Id).ExecuteDeleteAsync();
            return spent == 1 ? Result.Done : Reason.EnrolmentExpired;
        });
    }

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

        return Reason.WrongCode;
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

    private Task<Result<Found>> FindAsync(Caller caller, Access access) =>
        guard.ReadAsync<Found>(caller, access, async (db, actor) =>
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
