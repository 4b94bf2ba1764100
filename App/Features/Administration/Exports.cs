using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>
/// Files for a compliance review. They carry everybody's data out, so they need recent proof and are audited like a
/// change.
/// </summary>
internal sealed class Exports(SessionGuard guard, Database database, AuditLog audit)
{
    private const int BatchSize = 1000;

    public Task<Result<Export>> AuditLogAsync(Caller caller, AuditFilter filter) =>
        BeginAsync(caller, "Audit log", _ => new Export(
            ["number", "time", "kind", "outcome", "actor", "actor_id", "subject", "subject_id", "ip_address", "browser", "detail", "hash"],
            EventsAsync(filter)));

    public Task<Result<Export>> UsersAsync(Caller caller) => BeginAsync(caller, "Two-factor report", now => new Export(
        ["email", "name", "admin", "roles", "status", "two_factor", "enrolled_at", "backup_codes_left", "required_from", "extension_until", "last_sign_in", "passkeys", "passkey_required_from"],
        UserRow.StreamAsync(database, now).Select(object?[] (row) =>
        [
            row.User.Email, row.User.Name, row.User.IsAdmin, string.Join(", ", row.Roles), row.Standing, row.EnrolledAt is not null,
            row.EnrolledAt, row.BackupCodesLeft, row.Deadline, row.User.ExtensionUntil, row.User.LastSignInAt, row.Passkeys, row.PasskeyDeadline,
        ])));

    private Task<Result<Export>> BeginAsync(Caller caller, string name, Func<DateTimeOffset, Export> export) =>
        guard.WriteAsync<Export>(caller, Access.AdminChange, async (db, admin) =>
        {
            await audit.RecordByAsync(db, AuditKind.Exported, admin.User.Id, subjectId: null, caller, name);
            return export(admin.CheckedAt);
        });

    private async IAsyncEnumerable<object?[]> EventsAsync(AuditFilter filter)
    {
        await using var db = database.Open();
        var before = AuditFilter.FromNewest;
        while (true)
        {
            var batch = await filter.LoadAsync(db, before, BatchSize);
            if (batch.Count == 0)
            {
                yield break;
            }

            before = batch[^1].Event.Sequence;
            foreach (var (e, actor, subject) in batch)
            {
                yield return
                [
                    e.Sequence,
                    e.At,
                    e.Kind,
                    e.Outcome,
                    actor,
                    e.ActorId,
                    subject,
                    e.SubjectId,
                    e.Address,
                    e.Browser,
                    e.Detail,
                    e.Hash,
                ];
            }
        }
    }
}
