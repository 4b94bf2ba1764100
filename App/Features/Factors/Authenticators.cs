using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>Encrypts and opens authenticators' secrets, and lets each time step be used once.</summary>
internal sealed partial class Authenticators(KeyRing keys, TimeProvider clock, ILogger<Authenticators> log)
{
    /// <param name="provedStep">The step of the enrolment code, which is spent like any other.</param>
    public Authenticator New(Guid userId, TotpKey key, long provedStep, string name = Authenticator.DefaultName)
    {
        var id = Guid.CreateVersion7();
        var now = clock.GetUtcNow();
        return new Authenticator
        {
            Id = id,
            UserId = userId,
            Name = name,
            EncryptedSecret = keys.Encrypt(key.Secret, Authenticator.RowOf(id, userId)),
            Algorithm = key.Algorithm,
            Digits = key.Digits,
            PeriodSeconds = key.PeriodSeconds,
            LastStep = provedStep,
            CreatedAt = now,
            LastUsedAt = now,
        };
    }

    /// <summary>
    /// For one that was made outside the transaction that stores it: the key may have been rotated since.
    /// </summary>
    public void EncryptAgain(Authenticator authenticator, TotpKey key) =>
        authenticator.EncryptedSecret = keys.Encrypt(
            key.Secret,
            Authenticator.RowOf(authenticator.Id, authenticator.UserId));

    /// <summary>Null if the secret cannot be decrypted, so that it matches nothing.</summary>
    public TotpKey? KeyOf(Authenticator authenticator)
    {
        try
        {
            var secret = keys.Decrypt(
                authenticator.EncryptedSecret,
                Authenticator.RowOf(authenticator.Id, authenticator.UserId));
            return new TotpKey(secret, authenticator.Algorithm, authenticator.Digits, authenticator.PeriodSeconds);
        }
        catch (CryptographicException)
        {
            LogDamaged(authenticator.Id, authenticator.UserId);
            return null;
        }
    }

    /// <summary>Accepts a time step once. False when it, or a later one, is already spent.</summary>
    public async Task<bool> TrySpendStepAsync(AppDb db, Guid authenticatorId, long step)
    {
        var now = clock.GetUtcNow();
        return await db.Authenticators
            .Where(a => a.Id == authenticatorId && a.LastStep < step)
            .ExecuteUpdateAsync(set => set.SetProperty(a => a.LastStep, step).SetProperty(a => a.LastUsedAt, now)) == 1;
    }

    [LoggerMessage(
        LogLevel.Error,
        "The secret of authenticator {AuthenticatorId} is damaged. User {UserId} can still use a backup code.")]
    private partial void LogDamaged(Guid authenticatorId, Guid userId);
}
