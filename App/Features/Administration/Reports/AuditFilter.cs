using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Reports;

/// <param name="Person">The address, or <c>CLIENT:ID</c>, of someone who acted or was acted on, deleted accounts included.</param>
/// <param name="Until">The first moment that is left out.</param>
internal sealed record AuditFilter(
    string Person = "",
    AuditKind? Kind = null,
    AuditOutcome? Outcome = null,
    DateTimeOffset? From = null,
    DateTimeOffset? Until = null)
{
    /// <summary>The <c>before</c> of the first page.</summary>
    public const long FromNewest = long.MaxValue;

    /// <summary>One account, where <see cref="Person"/> would also find an earlier one at the same address.</summary>
    public Guid? UserId { get; init; }

    /// <summary>Leaves out what that person did to others and to the site.</summary>
    public bool OnlyAsSubject { get; init; }

    /// <summary>Set if <see cref="Person"/> can name nobody, which must not pass for "no events".</summary>
    public Refusal? Flaw => NameIn(Person).Refusal is { Reason: Reason.EmailInvalid } invalid ? invalid : null;

    /// <summary>
    /// Newest first, from the one that follows event number <paramref name="before"/>. By time rather than number, so
    /// that one index serves a date and the order.
    /// </summary>
    public async Task<List<AuditRow>> LoadAsync(AppDb db, long before, int count)
    {
        var events = await MatchingAsync(db);
        if (before != FromNewest)
        {
            var last = await db.AuditEvents.AsNoTracking().SingleOrDefaultAsync(e => e.Sequence == before);
            var at = last?.At ?? DateTimeOffset.UnixEpoch;
            events = events.Where(e => e.At <= at && (e.At < at || e.Sequence < before));
        }
        else if (Until is not null)
        {
            events = events.Where(e => e.At < Until);
        }

        var found = await events
            .OrderByDescending(e => e.At)
            .ThenByDescending(e => e.Sequence)
            .Take(count)
            .ToListAsync();
        var named = found.SelectMany(e => new[] { e.ActorId, e.SubjectId }).OfType<Guid>().Distinct();
        var labels = await LabelsAsync(db, [.. named]);
        return found.ConvertAll(e => new AuditRow(e, LabelOf(e.ActorId), LabelOf(e.SubjectId)));

        string? LabelOf(Guid? id) => id is null ? null : labels.GetValueOrDefault(id.Value);
    }

    /// <summary>Also takes a mail's sender, with the name beside the address.</summary>
    private static Result<string> NameIn(string person)
    {
        var asTyped = EmailAddress.NormaliseName(person);
        return asTyped.Refusal is not null && BulkSelection.Pasted(person).Names is [var name] ? name : asTyped;
    }

    /// <summary>With the client, or its user could take an admin's address as their own and pass for them.</summary>
    private static async Task<Dictionary<Guid, string?>> LabelsAsync(AppDb db, List<Guid> ids)
    {
        var labels = await db.Users
            .Where(u => ids.Contains(u.Id))
            .Select(u => new { u.Id, u.Label, Client = (string?)u.ClientLogin!.ClientId })
            .ToDictionaryAsync(u => u.Id, string? (u) => u.Client is null ? u.Label : $"{u.Label} ({u.Client})");
        var gone = ids.Where(id => !labels.ContainsKey(id)).Cast<Guid?>().ToList();
        if (gone.Count == 0)
        {
            return labels;
        }

        foreach (var deletion in await Deletions(db).Where(e => gone.Contains(e.SubjectId)).ToListAsync())
        {
            labels[deletion.SubjectId.GetValueOrDefault()] = deletion.Detail;
        }

        return labels;
    }

    private static IQueryable<AuditEvent> Deletions(AppDb db) =>
        db.AuditEvents.AsNoTracking().Where(e => e.Kind == nameof(AuditKind.UserDeleted));

    private async Task<IQueryable<AuditEvent>> MatchingAsync(AppDb db)
    {
        var events = db.AuditEvents.AsNoTracking();
        if (UserId is not null || !string.IsNullOrWhiteSpace(Person))
        {
            var ids = await AccountsAsync(db);

            // As a list of numbers, or SQLite would rather walk all events of a kind than one person's.
            var named = OnlyAsSubject
                ? db.AuditEvents.Where(e => ids.Contains(e.SubjectId))
                : db.AuditEvents.Where(e => ids.Contains(e.SubjectId) || ids.Contains(e.ActorId));
            var theirs = named.Select(e => e.Sequence);
            events = events.Where(e => theirs.Contains(e.Sequence));
        }

        // The outcome is written out, which lets the indexes of failures be used.
        events = Outcome switch
        {
            null => events,
            AuditOutcome.Failed => events.Where(e => e.Outcome == nameof(AuditOutcome.Failed)),
            _ => events.Where(e => e.Outcome != nameof(AuditOutcome.Failed)),
        };
        var kind = Kind?.ToString();
        return events.Where(e => (kind == null || e.Kind == kind) && (From == null || e.At >= From));
    }

    private async Task<List<Guid?>> AccountsAsync(AppDb db)
    {
        if (UserId is not null)
        {
            return [UserId];
        }

        if (NameIn(Person).IsRefused(out _, out var email))
        {
            return [];
        }

        var present = db.KnownAs([email]).Select(u => (Guid?)u.Id);
        var deleted = Deletions(db).Where(e => e.Detail == email).Select(e => e.SubjectId);
        return await present.Concat(deleted).ToListAsync();
    }
}
