using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>What the user gives to their authenticator app.</summary>
internal sealed record EnrolmentOffer(string Key, string Uri);

/// <param name="BackupCodes">Null when an authenticator was replaced, which keeps the old codes.</param>
internal sealed record Enrolled(NewBackupCodes? BackupCodes);

/// <summary>Sets up or replaces an authenticator. A working one is not touched until the new one's first code is proved.</summary>
internal sealed class Enrolment(
    SessionGuard guard,
    Authenticators authenticators,
    BackupCodes backupCodes,
    KeyRing keys,
    Settings settings,
    Outbox outbox,
    AuditLog audit,
    TimeProvider clock)
{
    private const Access Needed = Access.RecentProof | Access.EvenBeforeEnrolment;

    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(30);

    /// <summary>Offers a secret: the same one for as long as it is pending.</summary>
    public Task<Result<EnrolmentOffer>> StartAsync(Caller caller) => guard.WriteAsync<EnrolmentOffer>(caller, Needed, async (db, actor) =>
    {
        var pending = await PendingOf(db, actor).SingleOrDefaultAsync();
        if (pending is null)
        {
            await db.PendingAuthenticators.Where(p => p.SessionId == actor.SessionId).ExecuteDeleteAsync();
            var id = Guid.CreateVersion7();
            pending = db.Add(new PendingAuthenticator
            {
                Id = id,
                SessionId = actor.SessionId,
                EncryptedSecret = keys.Encryption.Encrypt(RandomNumberGenerator.GetBytes(TotpKey.SecretSize), RowOf(id, actor.SessionId)),
                ExpiresAt = clock.GetUtcNow() + _lifetime,
            }).Entity;
        }

        var key = KeyOf(pending);
        return new EnrolmentOffer(key.Base32, key.ToUri(settings.Issuer, actor.User.Email));
    });

    /// <summary>Refused with <see cref="Reason.EnrolmentExpired"/> unless this session has a secret pending.</summary>
    public async Task<Result> CheckUnderWayAsync(Caller caller) => await FindAsync(caller, Access.EvenBeforeEnrolment);

    /// <summary>A wrong code here spends no guess: the secret is on the same page.</summary>
    public async Task<Result<Enrolled>> ConfirmAsync(Caller caller, string typedCode)
    {
        if ((await FindAsync(caller, Needed)).IsRefused(out var refusal, out var found))
        {
            return refusal;
        }

        var key = KeyOf(found.Pending);
        if (TypedCode.Parse(typedCode).IsRefused(out _, out var code) || code.Text.Length != key.Digits)
        {
            return Reason.AuthenticatorCodeMalformed;
        }

        if (key.MatchStep(code.Text, clock.GetUtcNow()) is not { } step)
        {
            return Reason.WrongCode;
        }

        BackupCodeDraft? draft = null;
        if (!found.Actor.HasSecondFactor && (await backupCodes.DraftAsync(found.Actor.User)).IsRefused(out refusal, out draft))
        {
            return refusal;
        }

        return await guard.WriteAsync<Enrolled>(caller, Needed, async (db, actor) =>
        {
            if (await PendingOf(db, actor).Where(p => p.Id == found.Pending.Id).ExecuteDeleteAsync() != 1)
            {
                return Reason.EnrolmentExpired;
            }

            var user = actor.User;
            await db.Authenticators.Where(a => a.UserId == user.Id).ExecuteDeleteAsync();
            authenticators.Add(db, user.Id, key, step);
            await ActiveSessions.RevokeAsync(db, user.Id, keep: actor.SessionId);
            await db.Sessions.Where(s => s.Id == actor.SessionId).ExecuteUpdateAsync(set => set.SetProperty(s => s.ProvedSecondFactor, true));
            if (draft is null)
            {
                outbox.Add(db, user.Email, FactorLetters.AuthenticatorReplaced(caller));
                await audit.RecordAsync(db, AuditKind.AuthenticatorReplaced, user.Id, caller);
                return new Enrolled(null);
            }

            await FamiliarBrowsers.ForgetOthersAsync(db, user.Id, caller);
            outbox.Add(db, user.Email, FactorLetters.TurnedOn(caller));
            await audit.RecordAsync(db, AuditKind.AuthenticatorAdded, user.Id, caller);
            return new Enrolled(await backupCodes.StoreAsync(db, caller, draft));
        });
    }

    private Task<Result<Found>> FindAsync(Caller caller, Access access) => guard.ReadAsync<Found>(caller, access, async (db, actor) =>
        await PendingOf(db, actor).SingleOrDefaultAsync() is { } pending ? new Found(actor, pending) : Reason.EnrolmentExpired);

    private IQueryable<PendingAuthenticator> PendingOf(AppDb db, Actor actor)
    {
        var now = clock.GetUtcNow();
        return db.PendingAuthenticators.Where(p => p.SessionId == actor.SessionId && p.ExpiresAt > now);
    }

    private TotpKey KeyOf(PendingAuthenticator pending) => new(keys.Encryption.Decrypt(pending.EncryptedSecret, RowOf(pending.Id, pending.SessionId)));

    private static string RowOf(Guid id, Guid sessionId) => $"PendingAuthenticators/{id}/{sessionId}";

    private sealed record Found(Actor Actor, PendingAuthenticator Pending);
}
