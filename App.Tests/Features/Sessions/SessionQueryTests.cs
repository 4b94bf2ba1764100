using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Tests.Features.Sessions;

/// <summary>Every operation opens with this query, so it must not grow with the number of users.</summary>
[Trait("Database", "Sqlite")]
public sealed class SessionQueryTests : SiteTest
{
    [Fact]
    public async Task A_session_is_checked_in_one_statement_that_walks_no_table_but_the_roles()
    {
        var (_, browser) = await SignedInAsync(withAuthenticator: true);
        var plans = new Plans();
        await using var db = new AppDb(
            new DbContextOptionsBuilder<AppDb>().UseSqlite(Site.Settings.Database.ConnectionString).AddInterceptors(plans).Options);

        await Get<SessionGuard>().CheckAsync(db, browser, Access.Unattended).Succeeds();

        var steps = Assert.Single(plans.OfEachStatement);
        Assert.Contains(steps, step => step.Contains("IX_Sessions_TokenHash", StringComparison.Ordinal));
        Assert.All(steps, step => Assert.DoesNotMatch(@"^SCAN (?!r\b)|MATERIALIZE|AUTOMATIC", step));
        Assert.Contains(steps, step => step.StartsWith("SEARCH m ", StringComparison.Ordinal) && step.Contains("UserId=?", StringComparison.Ordinal));
    }

    private sealed class Plans : DbCommandInterceptor
    {
        public List<List<string>> OfEachStatement { get; } = [];

        public override async ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
        {
            var statement = command.CommandText;
            command.CommandText = $"EXPLAIN QUERY PLAN {statement}";
            await using (var reader = await command.ExecuteReaderAsync(cancellationToken))
            {
                OfEachStatement.Add([.. reader.Cast<DbDataRecord>().Select(step => (string)step["detail"])]);
            }

            command.CommandText = statement;
            return result;
        }
    }
}
