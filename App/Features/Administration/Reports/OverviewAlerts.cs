using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Webhooks;

namespace TwoFactorBlazor.Features.Administration.Reports;

/// <param name="First">A few of them; the user list has the rest.</param>
internal sealed record Concern(UserGroup Group, int Count, List<UserRow> First);

/// <param name="StuckMail">Mails that have failed and are waiting for another attempt.</param>
/// <param name="FailedMail">Mails of the last week that were given up.</param>
/// <param name="HeldBackMail">Bulk mails that wait because the day's budget is spent.</param>
internal sealed record Alerts(
    List<Concern> Concerns,
    int OpenResets,
    int StuckMail,
    int FailedMail,
    string? MailError,
    int HeldBackMail,
    bool NoSmtp,
    bool NoHttps,
    bool OnlyOneAdmin,
    List<string> UnknownAppRoles,
    List<string> WebhookTroubles,
    List<string> UnconnectedClients,
    List<string> ClientsWithoutDirectory,
    int Blocked,
    bool ConcernsAreOld);

/// <summary>What an admin should look at.</summary>
internal sealed class OverviewAlerts(
    SessionGuard guard,
    OpenResets resets,
    WebhookCursors webhooks,
    BulkBudget bulk,
    LastCount<List<Concern>> last,
    Settings settings,
    PublicUrl publicUrl)
{
    private const int NamedPerConcern = 3;

    private static readonly UserGroup[] _groups =
    [
        UserGroup.Overdue,
        UserGroup.BeingGuessed,
        UserGroup.OneLossFromLockout,
        UserGroup.NoSpare,
        UserGroup.LowOnBackupCodes,
    ];

    /// <param name="lastWillDo">For the concerns: see <see cref="LastCount{T}"/>.</param>
    public Task<Result<Alerts>> GetAsync(Caller caller, bool lastWillDo = false) =>
        guard.ReadAsync<Alerts>(caller, Access.Admin, async (db, admin) =>
        {
            var weekAgo = admin.CheckedAt.AddDays(-7);
            var unsent = db.Outbox.Where(m => m.SentAt == null && m.LastError != null && m.QueuedAt > weekAgo);
            var roles = await db.Roles.Where(r => r.ClientId == null).Select(r => r.NameKey).ToListAsync();
            var connected = await db.ClientRecords.Where(r => r.ConnectedAt != null).Select(r => r.ClientId).ToListAsync();
            var (concerns, areOld) = await CountAsync(db, admin.CheckedAt, lastWillDo);
            return new Alerts(
                concerns,
                OpenResets: await resets.All(db).CountAsync(),
                StuckMail: await unsent.CountAsync(m => m.NextAttemptAt != null),
                FailedMail: await unsent.CountAsync(m => m.NextAttemptAt == null),
                MailError: await unsent
                    .OrderByDescending(m => m.QueuedAt)
                    .Select(m => m.LastError)
                    .FirstOrDefaultAsync(),
                HeldBackMail: await bulk.CountHeldBackAsync(db),
                NoSmtp: settings.Smtp is null,
                NoHttps: !publicUrl.IsHttps && !publicUrl.Root.IsLoopback,
                OnlyOneAdmin: await db.ActiveAdmins().CountAsync() == 1,
                UnknownAppRoles: [.. settings.Apps.SelectMany(app => app.AllRules).SelectMany(rule => rule.Roles).Except([.. roles, "admins"])],
                WebhookTroubles: await webhooks.TroublesAsync(db),
                UnconnectedClients: [.. settings.Clients.ExceptBy(connected, client => client.Id).Select(client => client.Name)],
                ClientsWithoutDirectory: await WithoutDirectoryAsync(db),
                Blocked: await BlockedUntilReset(db).CountAsync(),
                ConcernsAreOld: areOld);
        });

    /// <summary>The names of the clients of which a report may lack users.</summary>
    public Task<Result<List<string>>> ClientsWithoutDirectoryAsync(Caller caller) =>
        guard.ReadAsync<List<string>>(caller, Access.Admin, async (db, _) => await WithoutDirectoryAsync(db));

    public Task<(List<Concern> Concerns, bool AreOld)> CountAsync(AppDb db, DateTimeOffset now, bool lastWillDo) =>
        last.GetAsync(lastWillDo, () => ConcernsAsync(db, now));

    /// <summary>Without the twins of misspelt ids, whom the overview names apart.</summary>
    private static IQueryable<User> BlockedUntilReset(AppDb db)
    {
        var misspelt = db.Users.ProbablyMisspelt();
        return db.Users.Active().Where(u => u.BlockedAt != null && !misspelt.Any(imported => imported.Id == u.ClientLogin!.TwinOfId));
    }

    private static async Task<List<Concern>> ConcernsAsync(AppDb db, DateTimeOffset now)
    {
        var policy = await Policy.LoadAsync(db);
        List<Concern> concerns = [];
        foreach (var group in _groups)
        {
            var users = new UserFilter(group).Apply(db, policy, now);
            var first = await UserRow.LoadAsync(db, users, policy, now, NamedPerConcern);
            concerns.Add(new Concern(group, await users.CountAsync(), first));
        }

        return concerns;
    }

    private async Task<List<string>> WithoutDirectoryAsync(AppDb db)
    {
        var synced = await db.ClientRecords.Where(r => r.SyncedAt != null).Select(r => r.ClientId).ToListAsync();
        return [.. settings.Clients.ExceptBy(synced, client => client.Id).Select(client => client.Name)];
    }
}
