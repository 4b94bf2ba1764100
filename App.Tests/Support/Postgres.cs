using Npgsql;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>A throwaway PostgreSQL server on loopback. It starts when it is first needed.</summary>
public sealed class Postgres : IAsyncDisposable
{
    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"twofactor-postgres-{Guid.NewGuid():N}");
    private readonly Lazy<Task> _made;

    public Postgres() => _made = new(async () =>
    {
        await RunAsync("initdb", "--username=twofactor", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
        await StartAsync();
    });

    private Postgres(Postgres primary) => _made = new(async () =>
    {
        await RunAsync("pg_basebackup", "-h", "127.0.0.1", "-p", $"{primary.Port}", "-U", "twofactor", "-R", "--checkpoint=fast", "--no-sync");
        await StartAsync();
    });

    public int Port { get; } = Loopback.FreePort();

    /// <summary>Commits wait for the disk, as they do in real use.</summary>
    public bool IsDurable { get; init; }

    public static async Task ExecuteAsync(string connectionString, string sql)
    {
        await using var connection = new NpgsqlConnection($"{connectionString};Pooling=false");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        await command.ExecuteNonQueryAsync();
    }

    public static async Task<long> CountAsync(string connectionString, string rows)
    {
        await using var source = NpgsqlDataSource.Create(connectionString);
        await using var command = source.CreateCommand($"SELECT count(*) FROM {rows}");
        return (long)(await command.ExecuteScalarAsync())!;
    }

    /// <summary>
    /// Returns the connection string of a new database: an empty one, or a copy of the one at <paramref name="like"/>.
    /// </summary>
    public async Task<string> NewDatabaseAsync(string like = "Database=template1")
    {
        await _made.Value;
        var name = $"test_{Guid.NewGuid():N}";
        await ExecuteAsync(
            ConnectionTo("postgres"),
            $"CREATE DATABASE {name} TEMPLATE {new NpgsqlConnectionStringBuilder(like).Database}");
        return ConnectionTo(name);
    }

    /// <summary>A read-only copy that follows this one.</summary>
    public async Task<Postgres> StartStandbyAsync()
    {
        var standby = new Postgres(primary: this);
        await standby._made.Value;
        return standby;
    }

    public Task DropAsync(string connectionString) =>
        ExecuteAsync(
            ConnectionTo("postgres"),
            $"DROP DATABASE {new NpgsqlConnectionStringBuilder(connectionString).Database} WITH (FORCE)");

    public Task StartAsync() =>
        RunAsync(
            "pg_ctl",
            "start",
            "--wait",
            $"--log={_folder}/log",
            "-o",
            $"-p {Port} -h 127.0.0.1 -k '' -c fsync={IsDurable} -c full_page_writes={IsDurable} -c max_connections=400");

    /// <summary>As if its machine had lost power.</summary>
    public Task StopAsync() => RunAsync("pg_ctl", "stop", "--mode=immediate");

    public async ValueTask DisposeAsync()
    {
        if (_made.IsValueCreated)
        {
            await (File.Exists(Path.Combine(_folder, "postmaster.pid")) ? StopAsync() : Task.CompletedTask);
            Directory.Delete(_folder, recursive: true);
        }
    }

    private string ConnectionTo(string database) =>
        $"Host=127.0.0.1;Port={Port};Username=twofactor;Database={database};Gss Encryption Mode=Disable";

    private Task<string> RunAsync(string name, params string[] arguments)
    {
        // Debian keeps the server's programs off the path, and they refuse to run as root.
        var program = Tools.Find(name)
            ?? Directory.GetDirectories("/usr/lib/postgresql")
                .Select(version => $"{version}/bin/{name}")
                .Where(File.Exists)
                .Order()
                .Last();
        return Environment.IsPrivilegedProcess
            ? Tools.RunAsync(
                "setpriv",
                ["--reuid=65534", "--regid=65534", "--clear-groups", program, "-D", _folder, .. arguments])
            : Tools.RunAsync(program, ["-D", _folder, .. arguments]);
    }
}
