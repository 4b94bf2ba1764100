using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

/// <param name="Actor">The account's present or last address, or null if there was no actor. Likewise <paramref name="Subject"/>.</param>
internal sealed record AuditRow(AuditEvent Event, string? Actor, string? Subject);

/// <param name="Person">The address of someone who acted or was acted on, deleted accounts included.</param>
/// <param name="Until">The first moment that is left out.</param>
internal sealed record AuditFilter(string Person = "", AuditKind? Kind = null, AuditOutcome? Outcome = null, DateTimeOffset? From = null, DateTimeOffset? Until = null)
{
    /// <summary>One account, where <see cref="Person"/> would also find an earlier one at the same address.</summary>
    public Guid? UserId { get; init; }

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

        events = UserId is null ? events : events.Where(e => e.SubjectId == UserId || e.ActorId == UserId);
        var (kind, outcome) = (Kind?.ToString(), Outcome?.ToString());
        var found = await events
            .Where(e => (kind == null || e.Kind == kind) && (outcome == null || e.Outcome == outcome) && (From == null || e.At >= From) && (Until == null || e.At < Until))
            .OrderByDescending(e => e.Sequence)
            .Take(count)
            .ToListAsync();

        var named = found.SelectMany(e => new[] { e.ActorId, e.SubjectId }).OfType<Guid>().Distinct().ToList();
        var emails = await db.Users.AsNoTracking().Where(u => named.Contains(u.Id)).ToDictionaryAsync(u => u.Id, string? (u) => u.Email);
        var gone = named.Where(id => !emails.ContainsKey(id)).Cast<Guid?>().ToList();
        foreach (var deletion in await db.AuditEvents.AsNoTracking().Where(e => e.Kind == nameof(AuditKind.UserDeleted) && gone.Contains(e.SubjectId)).ToListAsync())
        {
            emails[deletion.SubjectId.GetValueOrDefault()] = deletion.Detail;
        }

        return found.ConvertAll(e => new AuditRow(e, emails.GetValueOrDefault(e.ActorId.GetValueOrDefault()), emails.GetValueOrDefault(e.SubjectId.GetValueOrDefault())));
    }
}
