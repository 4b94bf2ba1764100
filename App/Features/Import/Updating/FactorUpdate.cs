using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>Brings an account's authenticators and backup codes in line with a newer file.</summary>
internal sealed class FactorUpdate(Authenticators authenticators, Arrivals arrivals, Prints prints, Revoker revoker)
{
    public async Task TakeAsync(AppDb db, ImportRun run, Drift drift)
    {
        var here = drift.Here;
        if (drift.Takes(Aspects.Authenticators))
        {
            await (here.Source.Authenticators.Count == 0 ? TurnOffAsync(db, run, here) : TakeAuthenticatorsAsync(db, run, here));
            here.Baseline.AuthenticatorsPrint = prints.OfAuthenticators(here.Source);
            here.Baseline.WasTurnedOff = here.Source.Authenticators.Count == 0;
        }

        if (drift.Takes(Aspects.BackupCodes))
        {
            await TakeCodesAsync(db, run, here);
            here.Baseline.BackupCodesPrint = prints.OfBackupCodes(here.Source);
        }
    }

    private async Task TurnOffAsync(AppDb db, ImportRun run, AccountHere here)
    {
        await revoker.EndAsync(db, Occasion.TwoFactorTurnedOff, here.User, run.By);
        await arrivals.RecordAsync(db, run, AuditKind.TwoFactorTurnedOff, here.User.Id, UpdateWriter.Detail);
    }

    private async Task TakeAuthenticatorsAsync(AppDb db, ImportRun run, AccountHere here)
    {
        var user = here.User;
        var added = here.Source.Authenticators.ExceptBy(here.Authenticators.Select(old => Prints.TextOf(old.Key)), found => Prints.TextOf(found.Key));
        foreach (var (key, name) in added)
        {
            db.Add(authenticators.New(user.Id, key, provedStep: 0, name));
            await arrivals.RecordAsync(db, run, AuditKind.AuthenticatorAdded, user.Id, $"{name}, imported");
        }

        var inFile = here.Source.Authenticators.Select(found => Prints.TextOf(found.Key)).ToHashSet();
        var removed = here.Authenticators.FindAll(old => !inFile.Contains(Prints.TextOf(old.Key)));
        foreach (var (row, _) in removed)
        {
            await db.Authenticators.Where(a => a.Id == row.Id).ExecuteDeleteAsync();
            await arrivals.RecordAsync(db, run, AuditKind.AuthenticatorRemoved, user.Id, $"{row.Name}, by an import");
        }

        if (here.Authenticators.Count == 0 || removed.Count > 0)
        {
            await revoker.EndAsync(db, removed.Count > 0 ? Occasion.FactorRemoved : Occasion.TwoFactorTurnedOn, user, run.By);
        }
    }

    private async Task TakeCodesAsync(AppDb db, ImportRun run, AccountHere here)
    {
        var userId = here.User.Id;
        arrivals.Hash(here.Source, userId);
        await db.BackupCodeSets.Where(s => s.UserId == userId).ExecuteDeleteAsync();
        if (here.Source.HashedCodes is not { } set)
        {
            await arrivals.RecordAsync(db, run, AuditKind.BackupCodesRemoved, userId, UpdateWriter.Detail);
            return;
        }

        db.Add(set);
        await arrivals.RecordAsync(db, run, AuditKind.BackupCodesCreated, userId, UpdateWriter.Detail);
    }
}
