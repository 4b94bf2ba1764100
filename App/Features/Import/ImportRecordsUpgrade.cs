using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// Early imports left no <see cref="ImportRecord"/> or no <see cref="ImportBaseline"/>. This makes both from the audit log,
/// as far back as that goes.
/// </summary>
internal sealed class ImportRecordsUpgrade(ImportHistory history, Fingerprints fingerprints, Authenticators authenticators) : IUpgrade
{
    private const int BatchSize = 2000;

    public string Name => "4-import-records";

    public async Task RunAsync(AppDb db)
    {
        var imported = db.AuditEvents.Where(e => e.Kind == nameof(AuditKind.UserImported) && e.SubjectId != null);
        var ids = await imported.Select(e => e.SubjectId).Distinct().ToListAsync();
        foreach (var batch in ids.Chunk(BatchSize))
        {
            var events = await db.AuditEvents.AsNoTracking().Where(e => batch.Contains(e.SubjectId)).OrderBy(e => e.Sequence).ToListAsync();
            var recorded = await db.ImportRecords.Where(record => batch.Contains(record.UserId)).Select(record => record.UserId).ToListAsync();
            var accountWriter = events.Where(e => e.Kind == nameof(AuditKind.UserImported)).ExceptBy(recorded, e => e.SubjectId!.Value);
            db.AddRange(accountWriter.Select(e => new ImportRecord { UserId = e.SubjectId!.Value, EmailPrint = history.NamePrint(e.Detail ?? "") }));

            var users = await db.Users
                .AsNoTracking()
                .AsSplitQuery()
                .Where(u => batch.Contains(u.Id) && !db.ImportBaselines.Any(baseline => baseline.UserId == u.Id))
                .Include(u => u.Authenticators)
                .Include(u => u.Memberships).ThenInclude(m => m.Role)
                .ToListAsync();
            var histories = events.ToLookup(e => e.SubjectId);
            db.AddRange(users.Select(user => BaselineOf(user, [.. histories[user.Id]])));
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }

    /// <summary>What the log shows to have changed since the import counts as changed here.</summary>
    private ImportBaseline BaselineOf(User user, List<AuditEvent> events)
    {
        // An import records the roles right after the arrival.
        var arrival = events.First(e => e.Kind == nameof(AuditKind.UserImported));
        var given = events.Find(e => e.Kind == nameof(AuditKind.RolesChanged) && e.Sequence == arrival.Sequence + 1)?.Detail?.Split(", ") ?? [];
        var kept = user.Memberships.Where(m => m.JoinedAt == user.CreatedAt).Select(m => m.Role.Name);
        var hasOtherFactors = Has(AuditKind.AuthenticatorAdded, AuditKind.AuthenticatorReplaced, AuditKind.AuthenticatorRemoved, AuditKind.TwoFactorTurnedOff);
        return new ImportBaseline
        {
            UserId = user.Id,
            Email = Has(AuditKind.EmailChanged) ? null : user.Email ?? "",
            PasswordVersion = 0,
            PasswordPrint = fingerprints.OfPassword(user.PasswordLogin?.Hash),
            AuthenticatorsPrint = hasOtherFactors ? null : fingerprints.Of(user.Authenticators.Select(authenticators.KeyOf)),
            Roles = Baselines.RolesText(given.Concat(kept)),
            DisabledAt = user.DisabledAt == user.CreatedAt || Has(AuditKind.UserEnabled) ? user.CreatedAt : null,
        };

        bool Has(params AuditKind[] kinds) => kinds.Any(kind => events.Exists(e => e.Kind == kind.ToString()));
    }
}
