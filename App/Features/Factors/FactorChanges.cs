using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Factors;

/// <param name="BackupCodes">Only the first factor brings them.</param>
internal sealed record Enrolled(NewBackupCodes? BackupCodes);

/// <summary>Adding, renaming and removing a factor, the same for every kind.</summary>
internal sealed class FactorChanges(
    SessionGuard guard,
    BackupCodes backupCodes,
    MailboxProof mailbox,
    Revoker revoker,
    Outbox outbox,
    AuditLog audit)
{
    private const int MaxNameLength = 50;

    /// <summary>Oldest first.</summary>
    public static async Task<List<Factor>> OfUserAsync(AppDb db, Guid userId)
    {
        var authenticators = await db.Authenticators.Where(a => a.UserId == userId).ToListAsync();
        var passkeys = await db.Passkeys.Where(p => p.UserId == userId).ToListAsync();
        return [.. authenticators.Concat<Factor>(passkeys).OrderBy(factor => factor.CreatedAt)];
    }

    /// <summary>A name is optional, so this is empty if nothing was typed.</summary>
    public static Result<string> CheckName(string typed)
    {
        var name = TypedLine.Name(typed, MaxNameLength);
        return name.Refusal is { Reason: Reason.NameMissing } ? "" : name;
    }

    public static Refusal? ObjectionToAnother<TFactor>(int count)
    {
        var most = typeof(TFactor) == typeof(Passkey) ? Passkey.MostPerUser : Authenticator.MostPerUser;
        return count >= most ? new Refusal(Reason.TooManyFactors, Limit: most) : null;
    }

    /// <summary>Stores a factor that has just been proved.</summary>
    /// <param name="replaces">A factor of the same kind that goes in the same transaction.</param>
    /// <param name="lastCheck">What this kind must still check, the age of the proof included, or use up, as the writer.</param>
    public async Task<Result<Enrolled>> AddAsync<TFactor>(
        Caller caller, Actor before, TFactor factor, Guid? replaces, Func<AppDb, Actor, Task<Result>> lastCheck)
        where TFactor : Factor
    {
        BackupCodeDraft? firstCodes = null;
        if (!before.HasSecondFactor)
        {
            var drafted = await backupCodes.DraftAsync(before.User);
            if (drafted.IsRefused(out var busy, out firstCodes))
            {
                return busy;
            }
        }

        return await guard.WriteAsync<Enrolled>(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
        {
            // Another tab may have come first while the codes were being hashed.
            if (actor.HasSecondFactor != before.HasSecondFactor)
            {
                return Reason.EnrolmentExpired;
            }

            var sameKind = (await OfUserAsync(db, actor.User.Id)).OfType<TFactor>().ToList();
            var old = sameKind.Find(other => other.Id == replaces);
            if (replaces is not null && old is null)
            {
                return Reason.NoSuchFactor;
            }

            var others = sameKind.FindAll(other => other != old);
            if (ObjectionToAnother<TFactor>(others.Count) is { } tooMany)
            {
                return tooMany;
            }

            if (await mailbox.IsOwedAsync(db, caller, actor))
            {
                return Reason.MailboxUnproved;
            }

            var check = await lastCheck(db, actor);
            if (check.Refusal is { } refusal)
            {
                return refusal;
            }

            if (factor.Name.Length == 0)
            {
                factor.Name = old?.Name ?? FreeName(factor, others);
            }

            db.Add(factor);
            await CountAsProofAsync(db, caller, actor, factor);
            await SecondFactor.NoteFirstPassAsync(db, actor.User, actor.CheckedAt);
            if (firstCodes is not null)
            {
                return await TurnOnAsync(db, caller, actor, factor, firstCodes);
            }

            if (old is null)
            {
                await AddSpareAsync(db, caller, actor, factor);
            }
            else
            {
                await ReplaceAsync(db, caller, actor, old, factor);
            }
            return new Enrolled(BackupCodes: null);
        });
    }

    public Task<Result> RenameAsync(Caller caller, Guid factorId, string typedName) =>
        guard.WriteAsync(caller, Access.RecentProof, async (db, actor) =>
        {
            var factors = await OfUserAsync(db, actor.User.Id);
            if (factors.Find(factor => factor.Id == factorId) is not { } factor)
            {
                return Reason.NoSuchFactor;
            }

            if (TypedLine.Name(typedName, MaxNameLength).IsRefused(out var refusal, out var name))
            {
                return refusal;
            }

            await audit.RecordAsync(db, AuditKind.FactorRenamed, actor.User.Id, caller, $"{factor.Name} to {name}");
            factor.Name = name;
            return Result.Done;
        });

    /// <summary>Not the last one: that is turning two-factor sign-in off, which asks for more.</summary>
    public Task<Result> RemoveAsync(Caller caller, Guid factorId) =>
        guard.WriteAsync(caller, Access.RecentProof, async (db, actor) =>
        {
            var factors = await OfUserAsync(db, actor.User.Id);
            if (factors.Find(factor => factor.Id == factorId) is not { } factor)
            {
                return Reason.NoSuchFactor;
            }

            if (factors.Count == 1)
            {
                return Reason.LastFactor;
            }

            var isLastPasskey = factor is Passkey && factors.OfType<Passkey>().Count() == 1;
            if (isLastPasskey && actor.PasskeyRequired)
            {
                return Reason.LastPasskey;
            }

            db.Remove(factor);
            await revoker.EndAsync(db, Occasion.FactorRemoved, actor.User, actor.Initiator);
            outbox.Add(db, actor.User, FactorLetters.Removed(factor, caller));
            var kind = factor is Passkey ? AuditKind.PasskeyRemoved : AuditKind.AuthenticatorRemoved;
            await audit.RecordAsync(db, kind, actor.User.Id, caller, factor.Name);
            return Result.Done;
        });

    /// <summary>
    /// Enrolling a factor proves it. A spare authenticator takes nothing from a session that gave a passkey.
    /// </summary>
    private static async Task CountAsProofAsync(AppDb db, Caller caller, Actor actor, Factor factor)
    {
        if (factor is Authenticator && actor.HasSecondFactor)
        {
            return;
        }

        var kind = factor is Passkey ? FactorKind.Passkey : FactorKind.Authenticator;
        await db.RecordGivenAsync(actor, actor.Given.AndFactor(kind, actor.CheckedAt));

        // Neither a hand-off nor a password that is past its deadline has made the browser familiar.
        await FamiliarBrowsers.RememberAsync(db, actor.User.Id, caller, actor.CheckedAt);
    }

    private async Task<Enrolled> TurnOnAsync(AppDb db, Caller caller, Actor actor, Factor factor, BackupCodeDraft codes)
    {
        actor.User.NextCheckUpAt = null;
        if (caller.Visit is not null)
        {
            // No sign-in here has noted their language yet, and they may have changed it on these pages.
            actor.User.BrowserLanguage = caller.Language ?? actor.User.BrowserLanguage;
        }

        await revoker.EndAsync(db, Occasion.TwoFactorTurnedOn, actor.User, actor.Initiator);
        await RecordAddedAsync(db, caller, actor, factor);
        var shown = await backupCodes.StoreAsync(db, caller, codes);
        return new Enrolled(shown);
    }

    private async Task AddSpareAsync(AppDb db, Caller caller, Actor actor, Factor factor)
    {
        if (factor is Passkey && actor.PasskeyRequired && !actor.HasPasskey)
        {
            await revoker.EndAsync(db, Occasion.DemandedPasskeyAdded, actor.User, actor.Initiator);
        }

        await RecordAddedAsync(db, caller, actor, factor);
    }

    private async Task ReplaceAsync(AppDb db, Caller caller, Actor actor, Factor old, Factor factor)
    {
        db.Remove(old);
        await revoker.EndAsync(db, Occasion.FactorRemoved, actor.User, actor.Initiator);
        outbox.Add(db, actor.User, FactorLetters.AuthenticatorReplaced(caller));
        await audit.RecordAsync(db, AuditKind.AuthenticatorReplaced, actor.User.Id, caller, factor.Name);
    }

    private Task RecordAddedAsync(AppDb db, Caller caller, Actor actor, Factor factor)
    {
        outbox.Add(db, actor.User, FactorLetters.Added(factor, isFirst: !actor.HasSecondFactor, caller));
        var kind = factor is Passkey ? AuditKind.PasskeyAdded : AuditKind.AuthenticatorAdded;
        return audit.RecordAsync(db, kind, actor.User.Id, caller, factor.Name);
    }

    private static string FreeName(Factor factor, IEnumerable<Factor> others)
    {
        var taken = others.Select(other => other.Name).ToHashSet();
        var name = factor.Kind;
        for (var number = 2; taken.Contains(name); number++)
        {
            name = $"{factor.Kind} {number}";
        }

        return name;
    }
}
