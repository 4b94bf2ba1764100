using System.Diagnostics;
using Npgsql;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>Two nodes' services in this process, each with its own queues and connections, on one PostgreSQL server.</summary>
internal static class Cluster
{
    private const int SignInsATurn = 100;
    private const int AtOnce = 32;

    public static async Task RunAsync()
    {
        await using var crowd = await Crowd.MakeAsync(2000);
        await using var postgres = new Postgres { IsDurable = true };
        var direct = new NpgsqlConnectionStringBuilder(await postgres.NewDatabaseAsync());
        await crowd.CopyToAsync(direct.ToString());
        await Postgres.ExecuteAsync(direct.ToString(), """UPDATE "Users" SET "LastSignInAt" = 1; ANALYZE""");
        using var relay = new PostgresRelay(direct.Port);
        await using var first = await crowd.NodeAsync($"{direct};Port={relay.Port};SSL Mode=Disable;Application Name=first");
        await using var second = await crowd.NodeAsync($"{direct};Port={relay.Port};SSL Mode=Disable;Application Name=second");
        ServiceProvider[] nodes = [first, second];

        // In turns, so that a machine that drifts affects both alike. The first turn warms up.
        List<(double Far, double Near)> turns = [];
        for (var turn = 0; turn < 4; turn++)
        {
            turns.Add((await RateAsync(delay: 20), await RateAsync(delay: 0)));
        }

        Report.AtLeast(
            "Sign-ins a second on two nodes with PostgreSQL 20 ms away, against no delay",
            Report.Median(turns[1..].Select(turn => turn.Far)),
            Report.Median(turns[1..].Select(turn => turn.Near)),
            "/s",
            0.7);

        relay.Take();
        await SignInAsync(first);
        var one = relay.Take();
        Report.Aside($"One sign-in from a new browser, with its mail: {one.Statements} statements in {one.RoundTrips} round trips");
        Report.Aside($"Of those, under a lock that all nodes need: {one.LockedStatements} in {one.LockedRoundTrips}");
        Report.Aside($"With no delay, the end of the audit chain takes {await ChainRateAsync(crowd, $"{direct}"):0} transactions a second");

        async Task SignInAsync(ServiceProvider node)
        {
            await Crowd.SignInAsync(node, crowd.NextUser());
            await node.GetRequiredService<MailSender>().SendDueAsync(CancellationToken.None);
        }

        async Task<double> RateAsync(int delay)
        {
            relay.Delay = TimeSpan.FromMilliseconds(delay);
            return await PerSecondAsync(SignInsATurn, AtOnce, n => SignInAsync(nodes[n % 2]));
        }
    }

    private static async Task<double> ChainRateAsync(Crowd crowd, string connection)
    {
        await using var node = await crowd.NodeAsync(connection);
        var audit = node.GetRequiredService<AuditLog>();
        return await PerSecondAsync(5000, atOnce: 4, _ => node.GetRequiredService<Database>().WriteAsync(
            WriteScope.Nothing,
            db => audit.RecordFailureAsync(db, AuditKind.PasswordChecked, subjectId: null, Origin.Timer)));
    }

    private static async Task<double> PerSecondAsync(int count, int atOnce, Func<int, Task> one)
    {
        var watch = Stopwatch.StartNew();
        await Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, async (n, _) => await one(n));
        return count / watch.Elapsed.TotalSeconds;
    }
}
