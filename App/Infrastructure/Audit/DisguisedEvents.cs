using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>
/// SQLite lets any column hold any type, and the driver reads a blob as text and an id in any spelling.
/// Such a row gives the same hash, yet no filter finds it. PostgreSQL's types leave no room for that.
/// </summary>
internal static class DisguisedEvents
{
    private static readonly string _idPattern =
        string.Join(
            '-',
            new[] { 8, 4, 4, 4, 12 }.Select(digits => string.Concat(Enumerable.Repeat("[0-9A-F]", digits))));

    /// <summary>
    /// The number of the first event, up to <paramref name="last"/>, that is not stored as we write it, or null.
    /// </summary>
    public static async Task<long?> FirstAsync(AppDb db, long last = long.MaxValue)
    {
        if (!db.Database.IsSqlite())
        {
            return null;
        }

        // The length is in bytes, because GLOB stops at a NUL.
        return await db.Database.SqlQuery<long?>($"""
            SELECT min(Sequence) AS Value FROM AuditEvents
            WHERE Sequence <= {last} AND NOT (
              typeof(At) = 'integer' AND typeof(Kind) = 'text' AND typeof(Outcome) = 'text'
              AND typeof(IpAddress) = 'text' AND typeof(Browser) = 'text' AND typeof(Detail) IN ('text', 'null')
              AND (ActorId IS NULL
                OR (typeof(ActorId) = 'text' AND ActorId GLOB {_idPattern} AND length(CAST(ActorId AS BLOB)) = 36))
              AND (SubjectId IS NULL
                OR (typeof(SubjectId) = 'text' AND SubjectId GLOB {_idPattern} AND length(CAST(SubjectId AS BLOB)) = 36)))
            """).SingleAsync();
    }
}
