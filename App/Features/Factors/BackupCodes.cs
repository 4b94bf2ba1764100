using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;
using Bcrypt = BCrypt.Net.BCrypt;

namespace TwoFactorBlazor.Features.Factors;

internal sealed record BackupCodeDraft(BackupCodeSet Set, NewBackupCodes Plain);

/// <summary>
/// Codes are bcrypt hashes with one salt per set: a check costs one hash, and for our own needs no encryption key.
/// </summary>
internal sealed class BackupCodes(
    Database database,
    Settings settings,
    SessionGuard guard,
    HashQueue queue,
    KeyRing keys,
    Outbox outbox,
    AuditLog audit,
    TimeProvider clock)
{
    public const int PerSet = 10;

    // At our own cost, 200,000 users would take 30 hours. docs/import-columns.md weighs this.
    private const int ImportedCost = 5;

    public static BackupCodeSet Imported(Guid userId, List<string> codes, DateTimeOffset now, KeyRing keys)
    {
        var salt = Bcrypt.GenerateSalt(ImportedCost);
        var hashes = codes.ConvertAll(code => Bcrypt.HashPassword(code, salt));
        return CodeSalts.SetOf(userId, hashes, isImported: true, now, keys);
    }

    public async Task<Result<NewBackupCodes>> ReplaceAsync(Caller caller)
    {
        var session = await guard.RequireAsync(caller, Access.RecentProof);
        if (session.IsRefused(out var refusal, out var before))
        {
            return refusal;
        }

        var drafted = await DraftAsync(before.User);
        if (drafted.IsRefused(out refusal, out var draft))
        {
            return refusal;
        }

        return await guard.WriteAsync<NewBackupCodes>(caller, Access.RecentProof, async (db, actor) =>
        {
            if (!actor.HasSecondFactor)
            {
                return Reason.NoSecondFactor;
            }

            outbox.Add(db, actor.User, FactorLetters.BackupCodesReplaced(caller));
            return await StoreAsync(db, caller, draft);
        });
    }

    public Task<Result> ConfirmSavedAsync(Caller caller, Guid setId) =>
        guard.WriteAsync(caller, Access.SignedIn, async (db, actor) =>
        {
            var set = await db.BackupCodeSets.SingleOrDefaultAsync(s => s.Id == setId && s.UserId == actor.User.Id);
            if (set is null)
            {
                return Reason.BackupCodesReplaced;
            }

            set.SavedAt = clock.GetUtcNow();
            await audit.RecordAsync(db, AuditKind.BackupCodesSaved, actor.User.Id, caller);
            return Result.Done;
        });

    /// <summary>Makes and hashes a set, ahead of the transaction that stores it.</summary>
    public Task<Result<BackupCodeDraft>> DraftAsync(User user) => queue.ComputeAsync<BackupCodeDraft>(Lane.Known, () =>
    {
        var codes = Enumerable.Range(0, PerSet).Select(_ => BackupCodeFormat.New()).ToList();
        var salt = Bcrypt.GenerateSalt(settings.BackupCodeCost);
        var set = new BackupCodeSet
        {
            UserId = user.Id,
            Salt = salt,
            CreatedAt = clock.GetUtcNow(),
            Codes = codes.ConvertAll(code => new BackupCode { Hash = Bcrypt.HashPassword(code, salt) }),
        };
        return new BackupCodeDraft(
            set,
            new NewBackupCodes(set.Id, user.Label, codes.ConvertAll(BackupCodeFormat.Grouped)));
    });

    /// <summary>Stores a set in place of the old one.</summary>
    public async Task<NewBackupCodes> StoreAsync(AppDb db, Caller caller, BackupCodeDraft draft)
    {
        await db.BackupCodeSets.Where(s => s.UserId == draft.Set.UserId).ExecuteDeleteAsync();
        db.Add(draft.Set);
        await audit.RecordAsync(db, AuditKind.BackupCodesCreated, draft.Set.UserId, caller);
        return draft.Plain;
    }

    /// <summary>The id of the code, used or not. Call it within a turn of the hash queue.</summary>
    public async Task<Result<Guid>> FindAsync(Guid userId, string code)
    {
        await using var db = database.Open();
        var set = await db.BackupCodeSets
            .AsNoTracking()
            .Include(s => s.Codes)
            .SingleOrDefaultAsync(s => s.UserId == userId);
        if (set is null || CodeSalts.Of(set, keys) is not { } salt)
        {
            return Reason.WrongBackupCode;
        }

        var hash = await HashQueue.OffThePoolAsync(() => Bcrypt.HashPassword(code, salt));
        var match = set.Codes.Find(stored => AreEqual(stored.Hash, CodeSalts.StoredPart(set, hash)));
        return match is null ? Reason.WrongBackupCode : match.Id;
    }

    /// <summary>Uses a code once. False when it is already used, or its set is void.</summary>
    public async Task<bool> TrySpendAsync(AppDb db, Caller caller, User user, Guid codeId)
    {
        var now = clock.GetUtcNow();
        var spent = await db.BackupCodes
            .Where(c => c.Id == codeId && c.UsedAt == null)
            .ExecuteUpdateAsync(set => set.SetProperty(c => c.UsedAt, now));
        if (spent != 1)
        {
            return false;
        }

        var left = await db.BackupCodesLeftAsync(user.Id);
        outbox.Add(db, user, FactorLetters.BackupCodeUsed(left, caller));
        await audit.RecordAsync(db, AuditKind.BackupCodeUsed, user.Id, caller, $"{left} left");
        return true;
    }

    private static bool AreEqual(string a, string b) =>
        CryptographicOperations.FixedTimeEquals(Encoding.ASCII.GetBytes(a), Encoding.ASCII.GetBytes(b));
}
