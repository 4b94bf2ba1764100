using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>Stores authenticators, matches codes against them, and lets each time step be used once.</summary>
internal sealed partial class Authenticators(KeyRing keys, TimeProvider clock, ILogger<Authenticators> log)
{
    /// <param name="provedStep">The step of the enrolment code, which is spent like any other.</param>
    public void Add(AppDb db, Guid userId, TotpKey key, long provedStep)
    {
        var id = Guid.CreateVersion7();
        var now = clock.GetUtcNow();
        db.Add(new Authenticator
        {
            Id = id,
            UserId = userId,
            EncryptedSecret = keys.Encryption.Encrypt(key.Secret, RowOf(id, userId)),
            Algorithm = key.Algorithm,
            Digits = key.Digits,
            PeriodSeconds = key.PeriodSeconds,
            LastStep = provedStep,
            CreatedAt = now,
            LastUsedAt = now,
        });
    }

    /// <summary>The step that the code belongs to, spent or not. A secret that cannot be decrypted matches nothing.</summary>
    public long? MatchStep(Authenticator authenticator, string code)
    {
        try
        {
            var secret = keys.Encryption.Decrypt(authenticator.EncryptedSecret, RowOf(authenticator.Id, authenticator.UserId));
            return new TotpKey(secret, authenticator.Algorithm, authenticator.Digits, authenticator.PeriodSeconds).MatchStep(code, clock.GetUtcNow());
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

    // With the owner in it, handing the row to another account breaks it too.
    private static string RowOf(Guid id, Guid userId) => $"Authenticators/{id}/{userId}";

    [LoggerMessage(LogLevel.Error, "The secret of authenticator {AuthenticatorId} is damaged. User {UserId} can still use a backup code.")]
    private partial void LogDamaged(Guid authenticatorId, Guid userId);
}
