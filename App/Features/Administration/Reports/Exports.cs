using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration.Reports;

/// <summary>
/// Files for a compliance review. They carry everybody's data out, so they need recent proof and are audited like a
/// change.
/// </summary>
internal sealed class Exports(SessionGuard guard, Database database, AuditLog audit)
{
    private const int BatchSize = 1000;

    // Scripts read these by place, so a new column goes last.
    private static readonly (string Heading, Func<UserRow, object?> Value)[] _userColumns =
    [
        ("email", row => row.User.Email),
        ("name", row => row.User.Name),
        ("admin", row => row.User.IsAdmin),
        ("roles", row => string.Join(", ", row.Roles)),
        ("status", row => row.Standing),
        ("two_factor", row => row.EnrolledAt is not null),
        ("enrolled_at", row => row.EnrolledAt),
        ("backup_codes_left", row => row.BackupCodesLeft),
        ("required_from", row => row.Deadline),
        ("extension_until", row => row.User.ExtensionUntil),
        ("last_sign_in", row => row.User.LastSignInAt),
        ("passkeys", row => row.Passkeys),
        ("passkey_required_from", row => row.PasskeyDeadline),
        ("external_id", row => row.User.ExternalId),
        ("username", row => row.User.Username),
        ("help_desk", row => row.User.IsHelpDesk),
        ("client", row => row.User.ClientId),
    ];

    public Task<Result<Export>> AuditLogAsync(Caller caller, AuditFilter filter) =>
        BeginAsync(
            caller,
            _ => Task.FromResult("Audit log"),
            ["number", "time", "kind", "outcome", "actor", "actor_id", "subject", "subject_id", "ip_address", "browser", "detail", "hash"],
            _ => EventsAsync(filter));

    public Task<Result<Export>> UsersAsync(Caller caller, ReportScope? scope = null) =>
        BeginAsync(
            caller,
            db => NameOfAsync(db, scope),
            Array.ConvertAll(_userColumns, column => column.Heading),
            now => UserRow.StreamAsync(database, now, scope ?? ReportScope.Everybody)
                .Select(row => Array.ConvertAll(_userColumns, column => column.Value(row))));

    private static async Task<string> NameOfAsync(AppDb db, ReportScope? scope)
    {
        var role = scope?.RoleId is { } id ? $", role {(await db.Roles.FindAsync(id))?.Label ?? "since deleted"}" : "";
        var domain = scope?.Domain is { } name ? $", @{name}" : "";
        return $"Two-factor report{role}{domain}";
    }

    /// <summary>The check is a write, so that nothing leaves a database which could not record it.</summary>
    private Task<Result<Export>> BeginAsync(
        Caller caller, Func<AppDb, Task<string>> nameOf, string[] header, Func<DateTimeOffset, IAsyncEnumerable<object?[]>> rows) =>
        guard.WriteAsync<Export>(caller, Access.AdminChange, async (db, admin) =>
        {
            var name = await nameOf(db);
            return new Export(header, rows(admin.CheckedAt), outcome => RecordAsync(outcome, admin.User.Id, caller, name));
        });

    private Task RecordAsync(AuditOutcome outcome, Guid adminId, Origin origin, string name) =>
        database.WriteAsync(db => audit.RecordAsync(db, AuditKind.Exported, outcome, adminId, subjectId: null, origin, name));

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
                    e.IpAddress,
                    e.Browser,
                    e.Detail,
                    e.Hash,
                ];
            }
        }
    }
}
