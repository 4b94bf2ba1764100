using System.Text.Json;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Infrastructure.Data;

/// <summary>
/// Each folder in Formats is a data folder that an earlier version wrote, with what its one user knows in owner.json.
/// </summary>
[Trait("Database", "Sqlite")]
public sealed class FormatTests
{
    private static readonly string _formats = Path.Combine(AppContext.BaseDirectory, "Formats");

    public static TheoryData<string> Formats =>
        [.. Directory.GetDirectories(_formats).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task An_earlier_data_folder_opens_whole(string format)
    {
        await using var site = new Site();
        foreach (var file in Directory.GetFiles(Path.Combine(_formats, format)))
        {
            File.Copy(file, Path.Combine(site.Folder, Path.GetFileName(file)));
        }

        var owner = JsonSerializer.Deserialize<Owner>(await File.ReadAllTextAsync(
            Path.Combine(site.Folder, "owner.json"),
            TestContext.Current.CancellationToken))!;
        var max = new Person(site, owner.Id, owner.Email) { Secret = owner.Secret };

        await site.StartAsync();

        Assert.Equal(
            "Authenticator app",
            (await site.Get<ProtectionReport>().GetAsync(owner.Caller)).Value().Factors[0].Name);
        await site
            .Get<PasswordReset>()
            .DescribeAsync(await site.TokenAsync(max.Email, "Reset your password"))
            .Succeeds();
        await new Browser(site, "203.0.113.7").SignInAsync(max);
        await new Browser(site, "203.0.113.7").SignInAsync(max, owner.BackupCode);
        Assert.True(format != "Initial"
            || File.Exists(Assert.Single(Directory.GetFiles(site.Folder, "twofactor.db.before-*_Administration"))));
        Assert.Null((await site.Get<AuditChain>().VerifyAsync(null)).Fault);
        Assert.Equal(
            1,
            await site.DbAsync(db => db.Users.CountAsync(u => u.Id == max.Id && u.NameKey == "max muster")));
        Assert.Equal(
            ["com", "example", "max", "muster"],
            (await site.AllAsync<SearchWord>()).Where(w => w.UserId == max.Id).Select(w => w.Word).Order());
    }

    [Fact]
    [Trait("Needs", "Tools")]
    public async Task The_first_PostgreSQL_format_is_upgraded_with_its_rows()
    {
        await using var site = new Site();
        await using (var db = new PostgresDb(
            new DbContextOptionsBuilder<PostgresDb>().UseNpgsql(await site.PostgresAsync()).Options))
        {
            await db.Database.MigrateAsync("Initial", TestContext.Current.CancellationToken);
        }

        await Postgres.ExecuteAsync(await site.PostgresAsync(), """
            INSERT INTO "Users" ("Id", "Email", "Name", "NameKey", "PasswordHash", "PasswordVersion", "IsAdmin", "CreatedAt", "PasswordChangedAt")
            VALUES (gen_random_uuid(), 'a_b+c@d.example', 'Zoë O''Neil-Ray, (x)', 'zoë o''neil-ray, (x)', '', 0, false, 0, 0)
            """);

        await site.StartAsync(("Database:Provider", "Postgres"));

        Assert.Equal(
            SearchWord.Of(Assert.Single(await site.AllAsync<User>())).Select(w => w.Word).Order(),
            (await site.AllAsync<SearchWord>()).Select(w => w.Word).Order());
    }

    private sealed record Owner(Guid Id, string Email, byte[] Secret, string BackupCode, Caller Caller);
}
