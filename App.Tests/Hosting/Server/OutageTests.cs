using System.Data.Common;
using Microsoft.Extensions.Logging;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Hosting.Server;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Hosting.Server;

/// <summary>A database that can be read, but takes no writes.</summary>
public sealed class OutageTests : SiteTest
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Behind_a_stuck_writer_we_are_not_ready_the_doctor_says_so_and_writes_give_up()
    {
        await using var host = await WebHost.StartAsync(Site);
        await using var stuck = await HoldLockAsync();

        var ready = host.Get<Readiness>().WhyNotAsync();
        var doctor = Task.Run(Get<DataDoctor>().ExamineAsync, Cancel);
        await host.WaitsAsync(Readiness.Patience);
        Site.Clock.Advance(Readiness.Patience);

        Assert.Equal("database busy", await ready);
        var diagnosis = Assert.Single(await doctor);
        Assert.Equal(TwoFactorBlazor.Features.Operations.Health.Problem, diagnosis.Health);
        Assert.Contains("holds a lock", diagnosis.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_write_that_gets_no_turn_in_time_is_never_run_and_blocks_no_later_one()
    {
        using var queue = new WriterQueue(mostAtOnce: 2, patience: TimeSpan.Zero);
        var release = new TaskCompletionSource<bool>();
        Task[] stuck = [.. Enumerable.Range(0, 2).Select(_ => queue.InTurnAsync(WriteScope.Nothing, () => release.Task))];

        var error = await Assert.ThrowsAsync<OutageException>(() => queue.InTurnAsync(WriteScope.Site, () => release.Task));
        release.SetResult(true);
        await Task.WhenAll(stuck);

        Assert.True(error.IsOutage());
        Assert.True(await queue.InTurnAsync(WriteScope.Site, () => release.Task));
    }

    [Fact]
    [Trait("Database", "Sqlite")]
    public async Task However_many_ask_there_is_one_probe_at_a_time_and_it_changes_nothing()
    {
        await Site.ExecuteAsync("CREATE TABLE Probes (One); CREATE TRIGGER Counts AFTER UPDATE ON Roles WHEN NEW.GraceDays = 8 BEGIN INSERT INTO Probes VALUES (1); END");
        await using var host = await WebHost.StartAsync(Site);

        var answers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => host.Client.GetStringAsync("http://localhost/health/ready", Cancel)));
        Site.Clock.Advance(Readiness.ProbeStands);
        await host.Get<Readiness>().WhyNotAsync();

        Assert.All(answers, answer => Assert.Equal("ready", answer));
        Assert.Equal(2, await Site.ExecuteAsync("DELETE FROM Probes"));
        Assert.Equal(7, Assert.Single(await Site.AllAsync<Role>()).GraceDays);
    }

    [Fact]
    [Trait("Database", "Sqlite")]
    public async Task A_write_that_found_no_space_makes_us_not_ready_although_the_probe_fits()
    {
        await using var host = await WebHost.StartAsync(Site);
        const string Overflow = "INSERT INTO Ballast VALUES (zeroblob(1000000))";
        await Site.ExecuteAsync("CREATE TABLE Ballast (Bytes); PRAGMA max_page_count = 1");
        await Assert.ThrowsAnyAsync<DbException>(() => host.Get<Database>().WriteAsync(db => db.Database.ExecuteSqlRawAsync(Overflow)));

        Assert.Equal("disk full", await host.Get<Readiness>().WhyNotAsync());
        Site.Clock.Advance(Readiness.ProbeStands);
        Assert.Null(await host.Get<Readiness>().WhyNotAsync());
    }

    [Fact]
    public void An_outage_is_logged_in_one_line_a_minute_and_other_errors_as_they_are()
    {
        using var written = new LogLines(typeof(OutageTests));
        Get<ILoggerFactory>().AddProvider(written);
        var log = Get<ILogger<OutageTests>>();
        var outage = new InvalidOperationException("Wrapped", new OutageException("Given up.", new IOException("No space.")));

        Array.ForEach([outage, outage, outage, new InvalidOperationException()], Fail);
        Pass(minutes: 1);
        Fail(outage);

        const string Line = "Storage failed: No space. Failures since the last such line:";
        Assert.Equal([$"{Line} 1.", "Failed", $"{Line} 3."], written.Lines);

        void Fail(Exception error) => log.Log(LogLevel.Error, default, "Failed", error, (text, _) => text);
    }

    /// <summary>SQLite's write lock, or on PostgreSQL one table's.</summary>
    private async Task<DbConnection> HoldLockAsync()
    {
        var connection = Get<Database>().NewConnection();
        await connection.OpenAsync(Cancel);
        await using var command = connection.CreateCommand();
        command.Transaction = await connection.BeginTransactionAsync(Cancel);
        command.CommandText = Site.Settings.Database.IsSqlite ? "SELECT 1" : """LOCK TABLE "SpentHandOffs" IN SHARE MODE""";
        await command.ExecuteNonQueryAsync(Cancel);
        return connection;
    }
}
