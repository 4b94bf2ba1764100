using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

/// <param name="Actor">The account's present address, or null if there was no actor or the account is deleted. Likewise <paramref name="Subject"/>.</param>
internal sealed record AuditRow(AuditEvent Event, string? Actor, string? Subject);

/// <param name="Person">The address of someone who acted or was acted on, deleted accounts included.</param>
/// <param name="Until">The first moment that is left out.</param>
internal sealed record AuditFilter(string Person = "", AuditKind? Kind = null, AuditOutcome? Outcome = null, DateTimeOffset? From = null, DateTimeOffset? Until = null)
{
    /// <summary>Newest first, from the first before event number <paramref name="before"/>.</summary>
    public async Task<List<AuditRow>> LoadAsync(AppDb db, long before, int count)
    {
        var events = db.AuditEvents.AsNoTracking().Where(e => e.Sequence < before);
        if (!string.IsNullOrWhiteSpace(Person))
        {
            var email = EmailAddress.Normalise(Person).ValueOrDefault ?? "";
            var ids = await db.Users.Where(u => u.Email == email).Select(u => (Guid?)u.Id)
                .Concat(db.AuditEvents.Where(e => e.Kind == nameof(AuditKind.UserDeleted) && e.Detail == email).Select(e => e.SubjectId))
                .ToListAsync();
            events = events.Where(e => ids.Contains(e.SubjectId) || ids.Contains(e.ActorId));
        }

        var (kind, outcome) = (Kind?.ToString(), Outcome?.ToString());
        return await events
            .Where(e => (kind == null || e.Kind == kind) && (outcome == null || e.Outcome == outcome) && (From == null || e.At >= From) && (Until == null || e.At < Until))
            .OrderByDescending(e => e.Sequence)
            .Take(count)
            .Select(e => new AuditRow(
                e,
                db.Users.Where(u => u.Id == e.ActorId).Select(u => u.Email).FirstOrDefault(),
                db.Users.Where(u => u.Id == e.SubjectId).Select(u => u.Email).FirstOrDefault()))
            .ToListAsync();
    }
}
