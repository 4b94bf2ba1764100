using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>Brings an account's authenticators and backup codes in line with a newer file.</summary>
internal sealed class FactorUpdate(Authenticators authenticators, AccountWriter accountWriter, Fingerprints fingerprints, Revoker revoker)
{
    public async Task TakeAsync(AppDb db, ImportRun run, AccountDiff diff)
    {
        var stored = diff.Stored;
        if (diff.Takes(Aspects.Authenticators))
        {
            await (stored.Source.Authenticators.Count == 0 ? TurnOffAsync(db, run, stored) : TakeAuthenticatorsAsync(db, run, stored));
            stored.Baseline.AuthenticatorsPrint = fingerprints.OfAuthenticators(stored.Source);
            stored.Baseline.WasTurnedOff = stored.Source.Authenticators.Count == 0;
        }

        if (diff.Takes(Aspects.BackupCodes))
        {
            await TakeCodesAsync(db, run, stored);
            stored.Baseline.BackupCodesPrint = fingerprints.OfBackupCodes(stored.Source);
        }
    }

    private async Task TurnOffAsync(AppDb db, ImportRun run, StoredAccount stored)
    {
        await revoker.EndAsync(db, Occasion.TwoFactorTurnedOff, stored.User, run.By);
        await accountWriter.RecordAsync(db, run, AuditKind.TwoFactorTurnedOff, stored.User.Id, UpdateWriter.Detail);
    }

    private async Task TakeAuthenticatorsAsync(AppDb db, ImportRun run, StoredAccount stored)
    {
        var user = stored.User;
        var added = stored.Source.Authenticators.ExceptBy(stored.Authenticators.Select(old => Fingerprints.TextOf(old.Key)), found => Fingerprints.TextOf(found.Key));
        foreach (var (key, name) in added)
        {
            db.Add(authenticators.New(user.Id, key, provedStep: 0, name));
            await accountWriter.RecordAsync(db, run, AuditKind.AuthenticatorAdded, user.Id, $"{name}, imported");
        }

        var inFile = stored.Source.Authenticators.Select(found => Fingerprints.TextOf(found.Key)).ToHashSet();
        var removed = stored.Authenticators.FindAll(old => !inFile.Contains(Fingerprints.TextOf(old.Key)));
        foreach (var (row, _) in removed)
        {
            await db.Authenticators.Where(a => a.Id == row.Id).ExecuteDeleteAsync();
            await accountWriter.RecordAsync(db, run, AuditKind.AuthenticatorRemoved, user.Id, $"{row.Name}, by an import");
        }

        if (stored.Authenticators.Count == 0 || removed.Count > 0)
        {
            await revoker.EndAsync(db, removed.Count > 0 ? Occasion.FactorRemoved : Occasion.TwoFactorTurnedOn, user, run.By);
        }
    }

    private async Task TakeCodesAsync(AppDb db, ImportRun run, StoredAccount stored)
    {
        var userId = stored.User.Id;
        accountWriter.Hash(stored.Source, userId);
        await db.BackupCodeSets.Where(s => s.UserId == userId).ExecuteDeleteAsync();
        if (stored.Source.HashedCodes is not { } set)
        {
            await accountWriter.RecordAsync(db, run, AuditKind.BackupCodesRemoved, userId, UpdateWriter.Detail);
            return;
        }

        db.Add(set);
        await accountWriter.RecordAsync(db, run, AuditKind.BackupCodesCreated, userId, UpdateWriter.Detail);
    }
}
