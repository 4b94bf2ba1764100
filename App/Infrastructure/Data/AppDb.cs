using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Data;

internal class AppDb(DbContextOptions options) : DbContext(options)
{
    private const string KeptSavepoint = "kept";

    // How many of the new events stand whatever the outcome. Null until something is kept.
    private int? _keptEvents;
    private int _keptStrikes;

    public DbSet<User> Users => Set<User>();
    public DbSet<PasswordLogin> PasswordLogins => Set<PasswordLogin>();
    public DbSet<ClientLogin> ClientLogins => Set<ClientLogin>();
    public DbSet<SearchWord> SearchWords => Set<SearchWord>();
    public DbSet<Link> Links => Set<Link>();
    public DbSet<Session> Sessions => Set<Session>();
    public DbSet<PendingSignIn> PendingSignIns => Set<PendingSignIn>();
    public DbSet<Ticket> Tickets => Set<Ticket>();
    public DbSet<AppTicket> AppTickets => Set<AppTicket>();
    public DbSet<AppSession> AppSessions => Set<AppSession>();
    public DbSet<FamiliarBrowser> FamiliarBrowsers => Set<FamiliarBrowser>();
    public DbSet<Authenticator> Authenticators => Set<Authenticator>();
    public DbSet<PendingAuthenticator> PendingAuthenticators => Set<PendingAuthenticator>();
    public DbSet<Passkey> Passkeys => Set<Passkey>();
    public DbSet<Challenge> Challenges => Set<Challenge>();
    public DbSet<BackupCodeSet> BackupCodeSets => Set<BackupCodeSet>();
    public DbSet<BackupCode> BackupCodes => Set<BackupCode>();
    public DbSet<Role> Roles => Set<Role>();
    public DbSet<Membership> Memberships => Set<Membership>();
    public DbSet<Reminder> Reminders => Set<Reminder>();
    public DbSet<AdoptionDay> AdoptionDays => Set<AdoptionDay>();
    public DbSet<ImportRecord> ImportRecords => Set<ImportRecord>();
    public DbSet<ImportBaseline> ImportBaselines => Set<ImportBaseline>();

    public DbSet<Reset> Resets => Set<Reset>();
    public DbSet<Strike> Strikes => Set<Strike>();
    public DbSet<AuditEvent> AuditEvents => Set<AuditEvent>();
    public DbSet<QueuedMail> Outbox => Set<QueuedMail>();
    public DbSet<StoredKey> StoredKeys => Set<StoredKey>();

    public DbSet<WebhookCursor> WebhookCursors => Set<WebhookCursor>();

    public DbSet<DeletedUser> DeletedUsers => Set<DeletedUser>();

    public DbSet<Visit> Visits => Set<Visit>();
    public DbSet<SpentHandOff> SpentHandOffs => Set<SpentHandOff>();
    public DbSet<ClientRecord> ClientRecords => Set<ClientRecord>();

    public DbSet<FormerMembership> FormerMemberships => Set<FormerMembership>();

    public DbSet<BrowserGrant> BrowserGrants => Set<BrowserGrant>();

    public DbSet<DeletedLinkedAccount> DeletedLinkedAccounts => Set<DeletedLinkedAccount>();

    public DbSet<PendingUpgrade> PendingUpgrades => Set<PendingUpgrade>();

    /// <summary>The audit events of the present transaction. <see cref="ChainEnd"/> numbers and saves them.</summary>
    public List<AuditEvent> NewEvents { get; } = [];

    /// <summary>Gives the keyed hash of such an event, from the previous hash and its number.</summary>
    public Func<AuditEvent, string?, long, string>? HashEvent { get; set; }

    /// <summary>Wakes whoever waits for what the present transaction has queued.</summary>
    public Action? AfterCommit { get; set; }

    // Strikes are never loaded as entities, so those that are tracked were added here, saved or not.
    private int NewStrikes => ChangeTracker.Entries<Strike>().Count();

    /// <summary>
    /// What this write has done so far stands even if it goes on to refuse.
    /// That is for a counted attempt, a recorded failure, and a ticket that any try uses up.
    /// </summary>
    public async Task KeepDespiteRefusalAsync()
    {
        await SaveChangesAsync();
        await Database.CurrentTransaction!.CreateSavepointAsync(KeptSavepoint);
        _keptEvents = NewEvents.Count;
        _keptStrikes = NewStrikes;
    }

    /// <summary>A context comes from a pool, and may have served another write.</summary>
    public void BeginWrite()
    {
        NewEvents.Clear();
        AfterCommit = null;
        _keptEvents = null;
        _keptStrikes = 0;
    }

    /// <summary>Lets a refusal undo a write that has already succeeded, with whatever that counted or recorded.</summary>
    public void ForgetUnkept()
    {
        var kept = _keptEvents ?? 0;
        NewEvents.RemoveRange(kept, NewEvents.Count - kept);
        ChangeTracker.Clear();
    }

    /// <summary>Takes back all that was not kept. False if that leaves nothing to commit.</summary>
    public async Task<bool> UndoUnkeptAsync()
    {
        var undone = NewEvents[(_keptEvents ?? 0)..];
        var dropsFailure = undone.Exists(e => e.Outcome == nameof(AuditOutcome.Failed));
        var dropsStrike = NewStrikes > _keptStrikes;
        if (dropsFailure || dropsStrike)
        {
            throw new InvalidOperationException("A refusal would undo a failure or a strike. Keep it first.");
        }

        NewEvents.RemoveAll(undone.Contains);
        ChangeTracker.Clear();
        if (_keptEvents is null)
        {
            return false;
        }

        await Database.CurrentTransaction!.RollbackToSavepointAsync(KeptSavepoint);
        return true;
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Role>().HasData(new Role { Id = Role.EveryoneId, Name = "Everyone", NameKey = "everyone" });

        // No two nulls are equal in a unique index, so our own roles have one to themselves.
        var roles = modelBuilder.Entity<Role>();
        roles.HasIndex(r => r.NameKey).IsUnique().HasFilter("\"ClientId\" IS NULL");
        roles.HasIndex(r => r.Id, "IX_Roles_WithRule")
            .HasFilter("\"RequiredFrom\" IS NOT NULL OR \"PasskeyRequiredFrom\" IS NOT NULL OR \"ForbidsTrust\"");

        var users = modelBuilder.Entity<User>();
        users.HasOne(u => u.PasswordLogin).WithOne().HasForeignKey<PasswordLogin>(login => login.UserId);
        users.HasOne(u => u.ClientLogin).WithOne().HasForeignKey<ClientLogin>(login => login.UserId);
        users.Navigation(u => u.PasswordLogin).AutoInclude();
        users.Navigation(u => u.ClientLogin).AutoInclude();
        modelBuilder.Entity<Session>().ComplexProperty(s => s.Given);
        modelBuilder.Entity<AppSession>().ComplexProperty(s => s.Given);

        // Small groups in large tables. A query must spell the condition the same way to use one of these.
        var events = modelBuilder.Entity<AuditEvent>();
        users.HasIndex(u => new { u.Label, u.Id }, "IX_Users_Admins").HasFilter("\"IsAdmin\"");
        users.HasIndex(u => new { u.Label, u.Id }, "IX_Users_HelpDesk").HasFilter("\"IsHelpDesk\"");
        users.HasIndex(u => new { u.Label, u.Id }, "IX_Users_Disabled").HasFilter("\"DisabledAt\" IS NOT NULL");
        users.HasIndex(u => new { u.Label, u.Id }, "IX_Users_Invited").HasFilter("\"IsInvited\"");
        users.HasIndex(u => new { u.Label, u.Id }, "IX_Users_Blocked").HasFilter("\"BlockedAt\" IS NOT NULL");
        users.HasIndex(u => u.GoneAt).HasFilter("\"GoneAt\" IS NOT NULL");
        users.HasIndex(u => u.RequiredFrom).HasFilter("\"RequiredFrom\" IS NOT NULL");
        events.HasIndex(e => new { e.Outcome, e.At, e.Sequence }).HasFilter("\"Outcome\" = 'Failed'");
        events.HasIndex(e => new { e.Outcome, e.Kind, e.At, e.Sequence }).HasFilter("\"Outcome\" = 'Failed'");
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTimeOffset>().HaveConversion<UnixMilliseconds>();

        // Stored by name, so a member of these enums may be added but never renamed.
        configurationBuilder.Properties<Enum>().HaveConversion<string>();
    }

    /// <summary>A number, because SQLite can neither compare nor order a <see cref="DateTimeOffset"/>.</summary>
    internal sealed class UnixMilliseconds() : ValueConverter<DateTimeOffset, long>(
        time => time.ToUnixTimeMilliseconds(),
        milliseconds => DateTimeOffset.FromUnixTimeMilliseconds(milliseconds));
}
