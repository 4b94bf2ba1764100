using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Factors;

/// <param name="BackupCodes">Only the first factor brings them.</param>
internal sealed record Enrolled(NewBackupCodes? BackupCodes);

/// <summary>Adding, renaming and removing a factor, the same for every kind.</summary>
internal sealed class FactorChanges(SessionGuard guard, BackupCodes backupCodes, Outbox outbox, AuditLog audit)
{
    private const int MaxNameLength = 50;

    /// <summary>Oldest first.</summary>
    public static async Task<List<Factor>> OfUserAsync(AppDb db, Guid userId) =>
    [
        .. (await db.Authenticators.Where(a => a.UserId == userId).ToListAsync()).Concat<Factor>(await db.Passkeys.Where(p => p.UserId == userId).ToListAsync())
            .OrderBy(factor => factor.CreatedAt),
    ];

    /// <summary>A name is optional, so this is empty if nothing was typed.</summary>
    public static Result<string> CheckName(string typed) => Line.Name(typed, MaxNameLength) is var name && name.Refusal?.Reason == Reason.NameMissing ? "" : name;

    public static Refusal? ObjectionToAnother<TFactor>(int count) =>
        (typeof(TFactor) == typeof(Passkey) ? Passkey.MostPerUser : Authenticator.MostPerUser) is var most && count >= most ? new Refusal(Reason.TooManyFactors, Limit: most) : null;

    /// <summary>Removes every factor, with the backup codes and the sessions that they let in.</summary>
    public static async Task RemoveAllAsync(AppDb db, Guid userId, Guid? keepSession)
    {
        await db.Authenticators.Where(a => a.UserId == userId).ExecuteDeleteAsync();
        await db.Passkeys.Where(p => p.UserId == userId).ExecuteDeleteAsync();
        await db.PendingAuthenticators.Where(p => p.Session.UserId == userId).ExecuteDeleteAsync();
        await db.BackupCodeSets.Where(s => s.UserId == userId).ExecuteDeleteAsync();
        await ActiveSessions.RevokeAsync(db, userId, keepSession);
    }

    /// <summary>Stores a factor that has just been proved.</summary>
    /// <param name="replaces">A factor of the same kind that goes in the same transaction.</param>
    /// <param name="lastCheck">What this kind must still check, or use up, as the writer.</param>
    public async Task<Result<Enrolled>> AddAsync<TFactor>(Caller caller, Actor before, TFactor factor, Guid? replaces, Func<AppDb, Task<Result>> lastCheck)
        where TFactor : Factor
    {
        var drafted = before.HasSecondFactor ? null : await backupCodes.DraftAsync(before.User);
        if (drafted?.Refusal is { } busy)
        {
            return busy;
        }

        var draft = drafted?.ValueOrDefault;
        return await guard.WriteAsync<Enrolled>(caller, Access.Enrolment, async (db, actor) =>
        {
            var user = actor.User;
            var others = (await OfUserAsync(db, user.Id)).OfType<TFactor>().ToList();
            var old = others.Find(other => other.Id == replaces);
            others.RemoveAll(other => other == old);
            var objection = actor.HasSecondFactor != before.HasSecondFactor ? new Refusal(Reason.EnrolmentExpired) : ObjectionToAnother<TFactor>(others.Count);
            if ((objection ?? (await lastCheck(db)).Refusal) is { } refusal)
            {
                return refusal;
            }

            factor.Name = factor.Name.Length > 0 ? factor.Name : old?.Name ?? FreeName(factor, others);
            db.Add(factor);
            await db.Sessions.Where(s => s.Id == actor.SessionId).ExecuteUpdateAsync(set => set.SetProperty(s => s.ProvedSecondFactor, true));
            outbox.Add(db, user.Email, old is not null ? FactorLetters.AuthenticatorReplaced(caller) : FactorLetters.Added(factor, isFirst: draft is not null, caller));
            await audit.RecordAsync(db, old is not null ? AuditKind.AuthenticatorReplaced : factor is Passkey ? AuditKind.PasskeyAdded : AuditKind.AuthenticatorAdded, user.Id, caller, factor.Name);
            db.RemoveRange(old is null ? [] : [old]);
            if (old is not null || draft is not null || (factor is Passkey && actor.PasskeyRequired && !actor.HasPasskey))
            {
                await ActiveSessions.RevokeAsync(db, user.Id, keep: actor.SessionId);
            }

            if (draft is null)
            {
                return new Enrolled(null);
            }

            user.NextCheckUpAt = null;
            await FamiliarBrowsers.ForgetOthersAsync(db, user.Id, caller);
            return new Enrolled(await backupCodes.StoreAsync(db, caller, draft));
        });
    }

    public Task<Result> RenameAsync(Caller caller, Guid factorId, string typedName) => ChangeAsync(caller, factorId, async (db, actor, factor, _) =>
    {
        if (Line.Name(typedName, MaxNameLength).IsRefused(out var refusal, out var name))
        {
            return refusal;
        }

        await audit.RecordAsync(db, AuditKind.FactorRenamed, actor.User.Id, caller, $"{factor.Name} to {name}");
        factor.Name = name;
        return Result.Done;
    });

    /// <summary>Not the last one: that is turning two-factor sign-in off, which asks for more.</summary>
    public Task<Result> RemoveAsync(Caller caller, Guid factorId) => ChangeAsync(caller, factorId, async (db, actor, factor, others) =>
    {
        if (others.Count == 0 || (factor is Passkey && actor.PasskeyRequired && !others.OfType<Passkey>().Any()))
        {
            return others.Count == 0 ? Reason.LastFactor : Reason.LastPasskey;
        }

        db.Remove(factor);
        await ActiveSessions.RevokeAsync(db, actor.User.Id, keep: actor.SessionId);
        outbox.Add(db, actor.User.Email, FactorLetters.Removed(factor, caller));
        await audit.RecordAsync(db, factor is Passkey ? AuditKind.PasskeyRemoved : AuditKind.AuthenticatorRemoved, actor.User.Id, caller, factor.Name);
        return Result.Done;
    });

    private static string FreeName(Factor factor, IEnumerable<Factor> others) =>
        Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? factor.Kind : $"{factor.Kind} {number}").First(name => others.All(other => other.Name != name));

    private Task<Result> ChangeAsync(Caller caller, Guid factorId, Func<AppDb, Actor, Factor, List<Factor>, Task<Result>> change) =>
        guard.WriteAsync(caller, Access.RecentProof, async (db, actor) =>
            await OfUserAsync(db, actor.User.Id) is var all && all.Find(factor => factor.Id == factorId) is { } found
                ? await change(db, actor, found, all.FindAll(factor => factor != found))
                : Reason.NoSuchFactor);
}
