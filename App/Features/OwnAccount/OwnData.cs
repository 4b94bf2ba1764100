using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.OwnAccount;

/// <summary>All that we hold about a user, for that user: without secrets, and without what is about an admin.</summary>
internal sealed class OwnData(SessionGuard guard, Database database, AuditLog audit)
{
    private const int BatchSize = 500;

    private static readonly JsonSerializerOptions _readable = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new JsonStringEnumConverter() },
    };

    /// <summary>Returns what writes the file, as JSON.</summary>
    public Task<Result<Func<Stream, Task>>> BeginAsync(Caller caller) =>
        guard.WriteAsync<Func<Stream, Task>>(caller, Access.RecentProof, async (db, actor) =>
        {
            await audit.RecordAsync(db, AuditKind.OwnDataDownloaded, actor.User.Id, caller);
            return new Func<Stream, Task>(file => WriteAsync(actor.User, file));
        });

    private async Task WriteAsync(User user, Stream file)
    {
        await using var db = database.Open();
        var data = new
        {
            Account = AccountOf(user),
            Roles = await db.Memberships
                .Where(m => m.UserId == user.Id)
                .Join(db.Roles, m => m.RoleId, role => role.Id, (m, role) => new { role.Name, m.JoinedAt })
                .ToListAsync(),
            Factors = await FactorSummary.ListAsync(db, user.Id),
            BackupCodesLeft = await db.BackupCodesLeftAsync(user.Id),
            Sessions = await db.Sessions
                .Where(s => s.UserId == user.Id)
                .Select(s => new { s.Browser, s.IpAddress, s.CreatedAt, s.LastSeenAt })
                .ToListAsync(),
            FamiliarBrowsers = await db.FamiliarBrowsers
                .Where(b => b.UserId == user.Id)
                .Select(b => new { b.Name, b.LastSignInAt, b.TrustedUntil })
                .ToListAsync(),
            UnconfirmedAddresses = await db.Links
                .Where(l => l.UserId == user.Id && l.Purpose == LinkPurpose.ChangeEmail)
                .Select(l => l.Email)
                .ToListAsync(),
            Resets = await db.Resets
                .Where(r => r.UserId == user.Id)
                .Select(r => new { r.CreatedAt, r.State, r.AskedFrom, r.Message, r.Reason, r.ClosedAt, r.Ending })
                .ToListAsync(),
            Mail = await db.Outbox
                .Where(m => m.UserId == user.Id)
                .Select(m => new { m.Recipient, m.QueuedAt, m.SentAt })
                .ToListAsync(),
            Events = EventsOfAsync(db, user.Id).Select(Describe),
        };
        await JsonSerializer.SerializeAsync(file, data, _readable);
    }

    private static object AccountOf(User user) => new
    {
        user.Id,
        user.Email,
        Client = user.ClientId,
        ClaimedAddress = user.ClientLogin?.ClaimedEmail,
        user.RequiredFrom,
        user.Name,
        user.ExternalId,
        user.Username,
        user.Language,
        user.BrowserLanguage,
        user.IsAdmin,
        user.IsHelpDesk,
        user.CreatedAt,
        user.PasswordChangedAt,
        user.LastSignInAt,
        user.ExtensionUntil,
    };

    /// <summary>Each batch is read whole, so that no connection waits for the user's browser.</summary>
    private static async IAsyncEnumerable<AuditEvent> EventsOfAsync(AppDb db, Guid userId)
    {
        var after = 0L;
        while (true)
        {
            var batch = await db.AuditEvents
                .AsNoTracking()
                .Where(e => e.SubjectId == userId && e.Sequence > after)
                .OrderBy(e => e.Sequence)
                .Take(BatchSize)
                .ToListAsync();
            if (batch.Count == 0)
            {
                yield break;
            }

            after = batch[^1].Sequence;
            foreach (var e in batch)
            {
                yield return e;
            }
        }
    }

    private static object Describe(AuditEvent e)
    {
        var byAdmin = e.ActorId is not null && e.ActorId != e.SubjectId;
        return new
        {
            e.At,
            e.Kind,
            e.Outcome,
            ByAdmin = byAdmin,
            IpAddress = byAdmin ? null : e.IpAddress,
            Browser = byAdmin ? null : e.Browser,
            e.Detail,
        };
    }
}
