using OtpNet;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>An old system whose one table is exported again and again.</summary>
public abstract class UpdateTest : LinkedImportTest
{
    private protected const string OtherSecret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
    private protected const string Codes = "7H2KQ-9XW4M;R8C3T-22BNV";

    private protected static readonly string OtherHash = BCrypt.Net.BCrypt.HashPassword(Person.OtherPassword, 4);
    private protected static readonly ImportOptions Update = new() { Update = true };
    private protected static readonly OldUser Max = new("1", "max@example.com");

    private protected static string Table(params OldUser[] users) => string.Join(
        '\n',
        users
            .Select(user => $"{user.Id},{user.Email},{user.Password},{user.Secret},{user.Codes},{user.Roles},{(user.Banned ? "yes" : "no")}")
            .Prepend("id,email,password_hash,totp_secret,backup_codes,roles,disabled"));

    /// <summary>Each of the notes on users, as "names: text".</summary>
    private protected static string NotesOf(ImportPlan plan) =>
        string.Join('\n', plan.UserNotes.Select(note => $"{string.Join(' ', note.First)}: {note.Text}"));

    private protected async Task<Person> ArrivedAsync(OldUser user, ImportOptions? options = null)
    {
        await ImportAsync(Table(user), options);
        var person = await ImportedAsync(options?.Client is { } client ? $"{client}:{user.Id}" : user.Email);
        person.Secret = user.Secret == "" ? null : Base32Encoding.ToBytes(user.Secret);
        return person;
    }

    /// <summary>Checks that the dry run changes nothing and foretells the real one, after which another has nothing to do.</summary>
    private protected async Task<ImportPlan> UpdateAsync(string file, ImportOptions? options = null)
    {
        options = (options ?? new()) with { Update = true };
        var events = await AuditKindsAsync();
        var plan = await PlanAsync(file, options);
        Assert.Equal(events, await AuditKindsAsync());

        var outcome = await WriteAsync(plan);

        Assert.Equal((null, plan.Updated), (outcome.Failure, outcome.Updated));
        Assert.Equal(0, (await PlanAsync(file, options)).Updated);
        return plan;
    }

    private protected Task<User> RowOfAsync(Person person) => Site.DbAsync(db => db.Users.AsNoTracking().SingleAsync(u => u.Id == person.Id));

    private protected async Task<string> RolesOfAsync(Person person) =>
        string.Join(' ', (await UsersAsync()).Single(row => row.User.Id == person.Id).Roles.Order(StringComparer.Ordinal));

    private protected async Task<string> SecretsOfAsync(Person person) => string.Join(
        ' ', (await Site.AllAsync<Authenticator>()).Where(a => a.UserId == person.Id).Select(a => Get<Authenticators>().KeyOf(a)!.Base32));

    private protected sealed record OldUser(string Id, string Email)
    {
        public string Password { get; init; } = Hash;

        public string Secret { get; init; } = "";

        public string Codes { get; init; } = "";

        public string Roles { get; init; } = "";

        public bool Banned { get; init; }
    }
}
