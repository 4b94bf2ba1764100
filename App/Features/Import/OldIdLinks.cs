using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// Gives an old id to an account that came without one. It is for the command line alone, since the id is a place in the
/// product's own tables.
/// </summary>
internal sealed class OldIdLinks(Database database, UserName names, ImportHistory history, Baselines baselines, AuditLog audit)
{
    public async Task<Result<ScriptOutcome>> LinkAsync(string who, string typedId)
    {
        var id = typedId.Trim();
        if (id.Length == 0 || !RowJudge.IsOneLine(id))
        {
            throw new StartupException($"An old id must be one line of 1 to {RowJudge.MaxIdLength} characters.");
        }

        return await database.WriteAsync(db => LinkAsync(db, who, id));
    }

    private async Task<Result<ScriptOutcome>> LinkAsync(AppDb db, string who, string id)
    {
        var found = await names.FindAsync(db, who);
        if (found.IsRefused(out var refusal, out var user))
        {
            return refusal;
        }

        if (user.IsLinked)
        {
            return Reason.LinkedAccount;
        }

        var print = history.IdPrint(id);
        var owner = await db.ImportRecords.Where(record => record.IdPrint == print).Select(record => (Guid?)record.UserId).SingleOrDefaultAsync();
        if (owner == user.Id)
        {
            return new ScriptOutcome(Changed: false, user);
        }

        if (owner is not null)
        {
            throw new StartupException("That old id belongs to another account, or to one that was deleted, and stays that one's for good.");
        }

        if (user.ExternalId is not null)
        {
            throw new StartupException($"That account has the old id '{user.ExternalId}', which never changes.");
        }

        var record = await db.ImportRecords.FindAsync(user.Id);
        if (record is null)
        {
            record = history.AddRecord(db, user);
            baselines.RememberAsMadeHere(db, user);
        }

        record.IdPrint = print;
        user.KeepOldIdentity(id, username: null);
        await SearchWord.RenewAsync(db, user);
        await audit.RecordByAsync(db, AuditKind.OldIdAdded, actorId: null, user.Id, Origin.CommandLine, id);
        return new ScriptOutcome(Changed: true, user);
    }
}
