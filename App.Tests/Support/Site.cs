using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>The app's real services on a SQLite file of their own, with a fake clock.</summary>
internal sealed class Site : IAsyncDisposable
{
    private readonly Dictionary<string, string?> _settings = new()
    {
        ["PublicUrl"] = "https://login.example.com",
        ["Passwords:BcryptCost"] = "10",
    };

    private ServiceProvider? _services;

    public string Folder { get; } = Directory.CreateTempSubdirectory("twofactor-test-").FullName;

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2030, 1, 1, 9, 0, 0, TimeSpan.Zero));

    public StringWriter Console { get; } = new();

    public IServiceProvider Services => _services!;

    /// <summary>Starts, or restarts on the same data with some settings changed.</summary>
    public async Task StartAsync(params (string Name, string? Value)[] settings)
    {
        await StopAsync();
        foreach (var (name, value) in settings.Append(("DataDirectory", Folder)))
        {
            _settings[name] = value;
        }

        var configuration = new ConfigurationBuilder().AddInMemoryCollection(_settings.ToDictionary(s => $"TwoFactor:{s.Key}", s => s.Value)).Build();
        _services = new ServiceCollection()
            .AddLogging()
            .AddInfrastructure(SettingsReader.Read(configuration))
            .AddFeatures()
            .AddSingleton<TimeProvider>(Clock)
            .AddSingleton(new Terminal(Console))
            .BuildServiceProvider();
        await _services.OpenDataAsync();
    }

    public T Get<T>()
        where T : notnull => Services.GetRequiredService<T>();

    public Task<T> DbAsync<T>(Func<AppDb, Task<T>> work) => Get<Database>().WriteAsync(work);

    public Task<List<T>> AllAsync<T>()
        where T : class => DbAsync(db => db.Set<T>().AsNoTracking().ToListAsync());

    public Task<int> ExecuteAsync(string sql) => DbAsync(db => db.Database.ExecuteSqlRawAsync(sql));

    /// <summary>What waits in the outbox for an address, with a subject that contains the given words.</summary>
    public async Task<List<MailContent>> MailAsync(string recipient, string subject = "") =>
    [
        .. (await AllAsync<QueuedMail>()).Where(mail => mail.Recipient == recipient && mail.EncryptedContent is not null).Select(Get<Outbox>().Read)
            .Where(mail => mail.Subject.Contains(subject, StringComparison.Ordinal)),
    ];

    /// <summary>The token in the newest such mail.</summary>
    public async Task<string> TokenAsync(string recipient, string subject) => (await MailAsync(recipient, subject))[^1].Link!.Split("token=")[1];

    /// <summary>The token behind "This wasn't me" in the newest mail to an address.</summary>
    public async Task<string> ContestTokenAsync(string recipient) => (await MailAsync(recipient))[^1].Text.Split("/reset/cancel?token=")[1][..43];

    /// <summary>Lets the outbox go out, as files. What has gone out is no longer in <see cref="MailAsync"/>.</summary>
    public Task SendMailAsync() => Get<MailSender>().SendDueAsync(CancellationToken.None);

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Directory.Delete(Folder, recursive: true);
    }

    private async Task StopAsync()
    {
        if (_services is not null)
        {
            using var connection = new SqliteConnection(Get<Settings>().ConnectionString);
            await _services.DisposeAsync();
            SqliteConnection.ClearPool(connection);
            _services = null;
        }
    }
}
