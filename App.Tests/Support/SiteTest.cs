using System.Collections.Concurrent;
using System.Security.Cryptography;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Support;

public abstract class SiteTest : IAsyncLifetime
{
    private static readonly ConcurrentDictionary<int, string> _firstPasswordByCost = new();

    private int _browsers;
    private Mailbox? _mailbox;

    private protected Site Site { get; } = new();

    private protected DateTimeOffset Now => Site.Clock.GetUtcNow();

    private protected virtual (string, string?)[] Settings => [];

    private protected virtual bool IsFirstStartUnderTest => false;

    private protected virtual bool ConnectsClients => true;

    private string FirstPasswordHash =>
        _firstPasswordByCost.GetOrAdd(Site.Settings.BcryptCost, _ => Get<PasswordHasher>().Hash(Person.FirstPassword));

    public async ValueTask InitializeAsync()
    {
        await (IsFirstStartUnderTest ? Task.CompletedTask : Site.SkipMigratingAsync());
        await Site.StartAsync(Settings);
        await (ConnectsClients ? Site.ConnectClientsAsync() : Task.CompletedTask);
    }

    public virtual async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await Site.DisposeAsync();
        await (_mailbox?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    /// <summary>Restarts with a mail server, so that mail reaches people.</summary>
    private protected Task StartWithSmtpAsync()
    {
        _mailbox = new Mailbox();
        return Site.StartAsync(("Smtp:Host", "127.0.0.1"), ("Smtp:Port", $"{_mailbox.Port}"));
    }

    private protected T Get<T>()
        where T : notnull => Site.Get<T>();

    private protected void Pass(double days = 0, double minutes = 0, double seconds = 0) =>
        Site.Clock.Advance(TimeSpan.FromDays(days) + TimeSpan.FromMinutes(minutes) + TimeSpan.FromSeconds(seconds));

    /// <summary>A browser that has never been here, at an address of its own unless one is given.</summary>
    private protected Browser NewBrowser(string? address = null) =>
        new(Site, address ?? $"2001:db8:{Interlocked.Increment(ref _browsers):x}::1");

    /// <summary>
    /// Puts an account straight into the database. It has no backup codes; <see cref="Browser.EnrolAsync"/> makes
    /// those.
    /// </summary>
    private protected Task<Person> NewPersonAsync(
        string email = "max@example.com", bool withAuthenticator = false, bool admin = false) => Site.DbAsync(db =>
    {
        var user = db.Add(new NewAccount("Max Muster", email, FirstPasswordHash).ToUser(Now)).Entity;
        user.IsAdmin = admin;
        user.AdminSince = admin ? Now.AddDays(-2) : null;
        var person = new Person(Site, user.Id, email);
        if (withAuthenticator)
        {
            person.Secret = RandomNumberGenerator.GetBytes(TotpKey.SecretSize);
            db.Add(Get<Authenticators>().New(user.Id, new TotpKey(person.Secret), provedStep: 0));
        }

        return Task.FromResult(person);
    });

    /// <summary>Puts an authenticator straight into the database, so no session ends.</summary>
    private protected async Task AddAuthenticatorAsync(Person person, TotpKey? key = null) => await Site.DbAsync(db =>
        Task.FromResult(db.Add(Get<Authenticators>()
            .New(person.Id, key ?? new TotpKey(RandomNumberGenerator.GetBytes(TotpKey.SecretSize)), provedStep: 0))));

    private protected async Task<(Person Person, Browser Browser)> SignedInAsync(
        string email = "max@example.com", bool withAuthenticator = false, bool admin = false)
    {
        var person = await NewPersonAsync(email, withAuthenticator, admin);
        return (person, await NewBrowser().SignInAsync(person));
    }

    /// <summary>Signed in a moment ago, so with recent proof.</summary>
    private protected Task<(Person Person, Browser Browser)> AdminAsync(string email = "ada@example.com") =>
        SignedInAsync(email, withAuthenticator: true, admin: true);

    /// <summary>Signed in and enrolled the ordinary way, so with backup codes.</summary>
    private protected async Task<(Person Person, Browser Browser)> EnrolledAsync(string email = "max@example.com")
    {
        var (person, browser) = await SignedInAsync(email);
        await browser.EnrolAsync(person);
        return (person, browser);
    }

    private protected async Task<List<string>> AuditKindsAsync() =>
        (await Site.AllAsync<AuditEvent>()).ConvertAll(e => e.Kind);
}
