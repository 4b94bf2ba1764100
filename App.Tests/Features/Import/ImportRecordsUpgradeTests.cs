using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>On a stored installation that imported ik@example.com with the role Billing, before there were baselines.</summary>
[Trait("Database", "Sqlite")]
[Trait("Needs", "Tools")]
public sealed class ImportRecordsUpgradeTests : IAsyncDisposable
{
    private readonly Site _site = new();

    [Theory]
    [InlineData("Sqlite")]
    [InlineData("Postgres")]
    public async Task A_user_who_was_imported_and_deleted_before_there_were_records_is_not_brought_back(string provider)
    {
        await UpgradeAsync(provider, """DELETE FROM "ImportRecords"; DELETE FROM "Users" WHERE "Email" = 'ik@example.com';""");

        var (plan, outcome) = await UpdateAsync("id,email\n41,ik@example.com\n");

        Assert.Equal((1, 0, null), (plan.Deleted, outcome.Created, outcome.Failure));
    }

    [Theory]
    [InlineData("Sqlite")]
    [InlineData("Postgres")]
    public async Task An_update_brings_over_what_was_not_changed_here(string provider)
    {
        await UpgradeAsync(provider);

        await UpdateAsync("id,email,roles,totp_secret\n41,ismail@example.com,Support,JBSWY3DPEHPK3PXP\n");

        var roles = await _site.DbAsync(db => db.Memberships.Where(m => m.User.Email == "ismail@example.com").Select(m => m.Role.Name).ToListAsync());
        Assert.Equal(["Support"], roles);
        Assert.True(await _site.DbAsync(db => db.Users.AnyAsync(u => u.Email == "ismail@example.com" && u.Authenticators.Any())));
        Assert.Empty(await _site.AllAsync<PendingUpgrade>());
    }

    public ValueTask DisposeAsync() => _site.DisposeAsync();

    /// <param name="change">Made in the old format.</param>
    private async Task UpgradeAsync(string provider, string change = "")
    {
        var folder = Path.Combine(AppContext.BaseDirectory, "Upgrades", "HelpDeskAndWebhooks");
        File.Copy(Path.Combine(folder, "encryption.key"), Path.Combine(_site.Folder, "encryption.key"));
        if (provider == "Sqlite")
        {
            var file = Path.Combine(_site.Folder, "twofactor.db");
            File.Copy(Path.Combine(folder, "twofactor.db"), file);
            await using var old = new SqliteConnection($"Data Source={file};Pooling=false");
            old.Open();
            await using var command = new SqliteCommand(change, old);
            command.ExecuteNonQuery();
        }
        else
        {
            var dump = await File.ReadAllTextAsync(Path.Combine(folder, "postgres.sql"));
            await Postgres.ExecuteAsync(await _site.PostgresAsync(), $"{dump}\nSET search_path = public; {change}");
        }

        await _site.StartAsync(("Database:Provider", provider));
    }

    private async Task<(ImportPlan Plan, ImportOutcome Outcome)> UpdateAsync(string text)
    {
        var path = Path.Combine(_site.Folder, "users.csv");
        await File.WriteAllTextAsync(path, text);
        var plan = await _site.Get<ImportCheck>().PlanAsync(path, new() { Update = true }, _ => { }, CancellationToken.None);
        return (plan, await _site.Get<ImportWriter>().WriteAsync(plan, null, Origin.CommandLine, _ => { }, CancellationToken.None));
    }
}
