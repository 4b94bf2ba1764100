using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>
/// A transaction's advisory locks, always in this order: the site, which all but a write about the site share; the
/// subjects of its <see cref="WriteScope"/>, ascending; and just before the commit, the end of the audit chain.
/// </summary>
internal static class PostgresLocks
{
    public const string TakeSite = "SELECT pg_advisory_xact_lock(2147001)";
    public const string TakeChainEnd = "SELECT pg_advisory_xact_lock(2147003)";

    // Or a node that hangs while it holds a lock would stop the others, and their writes would pile up behind it.
    public const string LimitWaits = "SET LOCAL idle_in_transaction_session_timeout = '20s'; SET LOCAL lock_timeout = '10s'";

    // The start's lock is held by a transaction of its own, which is idle for as long as a migration takes.
    public const string AllowIdleTime = "SET LOCAL idle_in_transaction_session_timeout = 0";
    public const string TryTakeStart = """SELECT pg_try_advisory_xact_lock(2147002) AS "Value" """;
    public const string HolderOfStart = """
        SELECT pid AS "Value" FROM pg_locks
        WHERE locktype = 'advisory' AND objid = 2147002 AND granted
            AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
        """;

    private const string ShareSite = "SELECT pg_advisory_xact_lock_shared(2147001)";
    private const string TakeSubjects = "SELECT pg_advisory_xact_lock(subject) FROM unnest({0}) AS subject";

    /// <summary>In one round trip.</summary>
    public static Task TakeAsync(AppDb db, WriteScope scope) => scope switch
    {
        { IsSite: true } => db.Database.ExecuteSqlRawAsync($"{LimitWaits}; {TakeSite}"),
        { Subjects: [] } => Task.CompletedTask,
        { SharesSite: false } => db.Database.ExecuteSqlRawAsync($"{LimitWaits}; {TakeSubjects}", scope.Subjects.ToArray()),
        _ => db.Database.ExecuteSqlRawAsync($"{LimitWaits}; {ShareSite}; {TakeSubjects}", scope.Subjects.ToArray()),
    };
}
