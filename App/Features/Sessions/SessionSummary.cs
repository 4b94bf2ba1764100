using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Sessions;

internal sealed record SessionSummary(
    Guid Id,
    string Browser,
    string IpAddress,
    DateTimeOffset LastSeenAt,
    bool IsCurrent)
{
    public static Task<List<SessionSummary>> ListAsync(IQueryable<Session> live, Guid userId, Guid currentId) => live
        .Where(s => s.UserId == userId)
        .OrderByDescending(s => s.Id == currentId).ThenByDescending(s => s.LastSeenAt)
        .Select(s => new SessionSummary(s.Id, s.Browser, s.IpAddress, s.LastSeenAt, s.Id == currentId))
        .ToListAsync();
}
