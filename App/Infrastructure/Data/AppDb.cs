using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace TwoFactorBlazor.Infrastructure.Data;

internal class AppDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<User> Users => Set<User>();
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
    public DbSet<Reset> Resets => Set<Reset>();
    public DbSet<Strike> Strikes => Set<Strike>();
    public DbSet<AuditEvent> AuditEvents => Set<AuditEvent>();
    public DbSet<QueuedMail> Outbox => Set<QueuedMail>();
    public DbSet<StoredKey> StoredKeys => Set<StoredKey>();

    /// <summary>The audit events of the present transaction, which may not be saved yet.</summary>
    public List<AuditEvent> NewEvents { get; } = [];

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Role>().HasData(new Role { Id = Role.EveryoneId, Name = "Everyone", NameKey = "everyone" });

        // Small groups in large tables. A query must spell the condition the same way to use one of these.
        var users = modelBuilder.Entity<User>();
        var events = modelBuilder.Entity<AuditEvent>();
        users.HasIndex(u => u.Email, "IX_Users_Admins").HasFilter("\"IsAdmin\"");
        users.HasIndex(u => u.Email, "IX_Users_Disabled").HasFilter("\"DisabledAt\" IS NOT NULL");
        users.HasIndex(u => u.Email, "IX_Users_Invited").HasFilter("\"PasswordHash\" = ''");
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
    private sealed class UnixMilliseconds() : ValueConverter<DateTimeOffset, long>(
        time => time.ToUnixTimeMilliseconds(),
        milliseconds => DateTimeOffset.FromUnixTimeMilliseconds(milliseconds));
}
