using System.Linq.Expressions;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Hosting.Configuration;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Tests.Support.Clients;
using TwoFactorBlazor.Tests.Support.Nodes;

[assembly: AssemblyFixture(typeof(Postgres))]

namespace TwoFactorBlazor.Tests.Support;

/// <summary>
/// The app's real services on a database of their own, with a fake clock. It is SQLite unless TEST_DATABASE is
/// Postgres.
/// </summary>
internal sealed class Site : IAsyncDisposable
{
    /// <summary>The settings for one guarded app that is open to everybody.</summary>
    public static readonly (string, string?)[] WithApp =
    [
        ("TrustedProxies", "127.0.0.1"),
        ("Apps:0:Name", "Wiki"),
        ("Apps:0:Url", "https://wiki.example.org"),
        ("Apps:0:Roles", "Everyone"),
    ];

    // Unless a test sets the cost, where no setting allows one this low. Hashing would take most of the tests' time.
    private const int CheapCost = 4;
    private const string SqliteFile = "twofactor.db";

    // Copying a migrated database takes a fraction of the time that migrating does.
    private static readonly Lazy<Task<string>> _migratedPostgres = new(async () =>
    {
        var database = await (await PostgresServerAsync()).NewDatabaseAsync();
        await using var db = new PostgresDb(
            new DbContextOptionsBuilder<PostgresDb>().UseNpgsql($"{database};Pooling=false").Options);
        await db.Database.MigrateAsync();
        return database;
    });

    private static readonly Lazy<Task<byte[]>> _migratedSqlite = new(async () =>
    {
        await using var site = new Site();
        var file = Path.Combine(site.Folder, SqliteFile);
        await using (var db = new AppDb(
            new DbContextOptionsBuilder<AppDb>().UseSqlite($"Data Source={file};Pooling=false").Options))
        {
            await db.Database.MigrateAsync();
        }

        return await File.ReadAllBytesAsync(file);
    });

    private Dictionary<string, string?> _settings = new()
    {
        ["PublicUrl"] = "https://login.example.com",
        ["Database:Provider"] = Environment.GetEnvironmentVariable("TEST_DATABASE") ?? "Sqlite",
    };

    private ServiceProvider? _services;
    private IServiceScope? _scope;
    private SecondNode? _second;
    private string? _postgres;
    private bool _hasRealBackupCodeCost;

    public string Folder { get; } = Directory.CreateTempSubdirectory("twofactor-test-").FullName;

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2030, 1, 1, 9, 0, 0, TimeSpan.Zero));

    public StringWriter Console { get; } = new();

    /// <summary>One scope on the first node, as a tab or a command has.</summary>
    public IServiceProvider Services => _scope!.ServiceProvider;

    /// <summary>The last ones, also while stopped.</summary>
    public Settings Settings { get; private set; } = null!;

    /// <summary>Those settings, as the server takes them.</summary>
    public IEnumerable<string> Arguments =>
        _settings.Where(setting => setting.Value is not null).Select(setting => $"--TwoFactor:{setting.Key}={setting.Value}");

    private SecondNode? Elsewhere => Outcomes.OnSecondNode.Value ? _second : null;

    public static Settings Read(Dictionary<string, string?> settings) => SettingsReader.Read(new ConfigurationBuilder()
        .AddInMemoryCollection(settings
            .Where(setting => setting.Value is not null)
            .ToDictionary(setting => $"TwoFactor:{setting.Key}", setting => setting.Value))
        .Build());

    public static ServiceProvider NewNode(Settings settings, TimeProvider clock, TextWriter console) =>
        new ServiceCollection()
            .AddLogging()
            .AddInfrastructure(settings)
            .AddFeatures()
            .AddSingleton(clock)
            .AddSingleton(new Terminal(console, console))
            .AddSingleton<ClientNetwork>()
            .AddHttpClient(nameof(ClientCalls))
            .ConfigurePrimaryHttpMessageHandler(services => services.GetRequiredService<ClientNetwork>().NewHandler())
            .Services
            .BuildServiceProvider(validateScopes: true);

    /// <summary>Call it before the first start.</summary>
    public async Task SkipMigratingAsync()
    {
        if (_settings["Database:Provider"] == "Sqlite")
        {
            var bytes = await _migratedSqlite.Value;
            OwnerOnly.CreateFile(Path.Combine(Folder, SqliteFile), file => file.Write(bytes));
        }
    }

    /// <summary>Starts, or restarts on the same data with some settings changed.</summary>
    public async Task StartAsync(params (string Name, string? Value)[] settings)
    {
        await StopAsync();
        foreach (var (name, value) in settings.Append(("DataDirectory", Folder)))
        {
            _settings[name] = value;
        }

        if (_settings["Database:Provider"] == "Postgres")
        {
            var server = await PostgresServerAsync();
            _postgres ??= await server.NewDatabaseAsync(like: await _migratedPostgres.Value);
            _settings["Database:ConnectionString"] = _postgres;
        }

        var read = Read(_settings);
        Settings = read with
        {
            BcryptCost = _settings.ContainsKey("Passwords:BcryptCost") ? read.BcryptCost : CheapCost,
            BackupCodeCost = _hasRealBackupCodeCost ? read.BackupCodeCost : CheapCost,
        };
        await OpenAsync();
    }

    /// <summary>Straight in the database, so with no event.</summary>
    public async Task ConnectClientsAsync()
    {
        foreach (var client in Settings.Clients)
        {
            await DbAsync(db => Task.FromResult(db.Add(new ClientRecord { ClientId = client.Id, ConnectedAt = Clock.GetUtcNow() })));
        }
    }

    public Task UseRealBackupCodeCostAsync()
    {
        _hasRealBackupCodeCost = true;
        return StartAsync();
    }

    /// <summary>Starts on the data of another site, but with a clock of its own.</summary>
    public async Task JoinAsync(Site other)
    {
        _settings = other._settings;
        Settings = other.Settings;
        await OpenAsync();
    }

    /// <summary>
    /// Services that share nothing with these but the data and the clock, as another node's or a command's would. They
    /// are not opened yet.
    /// </summary>
    public ServiceProvider NewProcess() => NewNode(Settings, Clock, Console);

    /// <summary>
    /// The connection string of this site's PostgreSQL database, which is empty until the site starts on it.
    /// </summary>
    public async Task<string> PostgresAsync() => _postgres ??= await (await PostgresServerAsync()).NewDatabaseAsync();

    public T Get<T>()
        where T : notnull => Services.GetRequiredService<T>();

    /// <summary>
    /// Calls one method of a service. On PostgreSQL, where <see cref="Outcomes.OnSecondNode"/> is set, it runs in
    /// another process.
    /// </summary>
    public Task<TResult> CallAsync<TService, TResult>(Expression<Func<TService, Task<TResult>>> call) =>
        Elsewhere?.CallAsync<TResult>(call) ?? Here(call);

    /// <inheritdoc cref="CallAsync{TService, TResult}"/>
    public Task CallAsync<TService>(Expression<Func<TService, Task>> call) => Elsewhere?.SendAsync(call) ?? Here(call);

    public Task<T> DbAsync<T>(Func<AppDb, Task<T>> work) => Get<Database>().WriteAsync(work);

    public Task<List<T>> AllAsync<T>()
        where T : class => DbAsync(db => db.Set<T>().AsNoTracking().ToListAsync());

    /// <summary>Those of attempts that could be guesses or abuse, without what counts against an account's share.</summary>
    public async Task<List<Strike>> StrikesAsync() =>
        (await AllAsync<Strike>()).FindAll(strike => !strike.Counter.StartsWith("share/", StringComparison.Ordinal));

    /// <summary>Names in mixed case get the quotes that PostgreSQL needs.</summary>
    public Task<int> ExecuteAsync(string sql) =>
        DbAsync(db =>
            db.Database.ExecuteSqlRawAsync(Regex.Replace(sql, @"('[^']*')|\b[A-Z][a-z]\w*", name =>
                name.Groups[1].Success ? name.Value : $"\"{name}\"")));

    /// <summary>Changes an account's address and nothing else.</summary>
    public Task MoveAsync(string email, string to) => DbAsync(async db =>
    {
        (await db.Users.SingleAsync(u => u.Email == email)).TakeEmail(to);
        return await db.SaveChangesAsync();
    });

    /// <summary>Makes every insert into a table fail.</summary>
    public Task BreakAsync(string table) => ExecuteAsync(Settings.Database.IsSqlite
        ? $"CREATE TRIGGER Broken BEFORE INSERT ON {table} BEGIN SELECT RAISE(FAIL, 'broken'); END"
        : $"ALTER TABLE {table} ADD CONSTRAINT Broken CHECK (false) NOT VALID");

    /// <summary>What waits in the outbox for an address, with a subject that contains the given words.</summary>
    public async Task<List<MailContent>> MailAsync(string recipient, string subject = "") =>
    [
        .. (await AllAsync<QueuedMail>()).Where(mail =>
            mail.Recipient == recipient && mail.EncryptedContent is not null).Select(Get<Outbox>().Read)
            .Where(mail => mail.Subject.Contains(subject, StringComparison.Ordinal)),
    ];

    /// <summary>The token in the newest such mail.</summary>
    public async Task<string> TokenAsync(string recipient, string subject) =>
        (await MailAsync(recipient, subject))[^1].Link!.Split("token=")[1].Split('&')[0];

    /// <summary>The token behind "This wasn't me" in the newest mail to an address.</summary>
    public async Task<string> ContestTokenAsync(string recipient) =>
        (await MailAsync(recipient))[^1].Text.Split("/reset/cancel?token=")[1][..43];

    /// <summary>What the gate says to a cookie of the first app.</summary>
    public async Task<bool> OpensAppAsync(string cookie) =>
        (await Get<AppCookieCheck>().CheckAsync(Settings.Apps[0], cookie, "203.0.113.7")).Refusal is null;

    /// <summary>Lets the outbox go out, as files. What has gone out is no longer in <see cref="MailAsync"/>.</summary>
    public Task SendMailAsync() => Get<MailSender>().SendDueAsync(CancellationToken.None);

    public async Task StopAsync()
    {
        if (_second is not null)
        {
            await _second.DisposeAsync();
            _second = null;
        }

        if (_services is not null)
        {
            _scope?.Dispose();
            _scope = null;
            await _services.DisposeAsync();
            _services = null;
            using var connection = new SqliteConnection(
                Settings.Database.IsSqlite ? Settings.Database.ConnectionString : "");
            SqliteConnection.ClearPool(connection);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await (_postgres is null ? Task.CompletedTask : (await PostgresServerAsync()).DropAsync(_postgres));
        Directory.Delete(Folder, recursive: true);
    }

    private async Task OpenAsync()
    {
        _services = NewProcess();
        _scope = _services.CreateScope();
        await _services.GetRequiredService<Installation>().OpenAsync();
        if (!Settings.Database.IsSqlite)
        {
            var process = await TestContext.Current.GetFixture<SecondProcess>();
            var setup = new NodeSetup(Guid.NewGuid(), _settings, Settings.BcryptCost, Settings.BackupCodeCost);
            _second = new SecondNode(process!, setup, Clock);
            await _second.OpenAsync();
        }
    }

    private TTask Here<TService, TTask>(Expression<Func<TService, TTask>> call) =>
        call.Compile(preferInterpretation: true)(ActivatorUtilities.GetServiceOrCreateInstance<TService>(Services));

    private static async Task<Postgres> PostgresServerAsync() => (await TestContext.Current.GetFixture<Postgres>())!;
}
