using System.Text;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Sources;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Tests.Features.Import;

public abstract class ImportTest : SiteTest
{
    /// <summary>Of <see cref="Person.FirstPassword"/>.</summary>
    private protected static readonly string Hash = BCrypt.Net.BCrypt.HashPassword(Person.FirstPassword, 4);

    private protected static string Sample(string name) => File.ReadAllText(SamplePath(name));

    private protected static string SamplePath(string name) => Path.Combine(AppContext.BaseDirectory, "Samples", name);

    private protected static ImportOptions Mapped(params string[] choices) =>
        new() { Columns = Array.ConvertAll(choices, ColumnChoice.Parse) };

    /// <summary>The users of a file that was understood, as they would be written.</summary>
    private protected List<ImportedUser> UsersOf(ImportPlan plan)
    {
        Assert.Null(plan.Failure);
        using var file = FileKinds.Open(plan.Path, plan.Options);
        return [.. file.Read().Select(row => RowJudge.Judge(row, plan.Map!, Now))];
    }

    private protected async Task<ImportedUser> OnlyUserAsync(string text, ImportOptions? options = null) =>
        Assert.Single(UsersOf(await PlanAsync(text, options)));

    /// <summary>With the answers that let any file through.</summary>
    private protected Task<ImportPlan> PlanFileAsync(string path, ImportOptions? options = null)
    {
        options ??= new();
        var addresses = options.EmailStatus ?? EmailStatus.Confirmed;
        return PlanUnansweredAsync(path, options with { IsForOwnAccounts = !options.IsLinking, NoneMissing = true, EmailStatus = addresses });
    }

    private protected Task<ImportPlan> PlanUnansweredAsync(string path, ImportOptions options) =>
        Get<ImportCheck>().PlanAsync(path, options, _ => { }, CancellationToken.None);

    private protected string FileOf(string text)
    {
        var path = Path.Combine(Site.Folder, Path.GetRandomFileName());
        File.WriteAllText(path, text);
        return path;
    }

    private protected Task<ImportPlan> PlanAsync(string text, ImportOptions? options = null) =>
        PlanAsync(Encoding.UTF8.GetBytes(text), options);

    private protected Task<ImportPlan> PlanAsync(byte[] content, ImportOptions? options = null)
    {
        var path = Path.Combine(Site.Folder, Path.GetRandomFileName());
        File.WriteAllBytes(path, content);
        return PlanFileAsync(path, options);
    }

    private protected Task<ImportOutcome> WriteAsync(ImportPlan plan) =>
        Get<ImportWriter>().WriteAsync(plan, null, Origin.CommandLine, _ => { }, CancellationToken.None);

    private protected async Task<ImportOutcome> ImportAsync(string text, ImportOptions? options = null)
    {
        var outcome = await WriteAsync(await PlanAsync(text, options));
        Assert.Null(outcome.Failure);
        return outcome;
    }

    private protected async Task<Person> ImportedAsync(string email = "max@example.com") =>
        new(
            Site,
            await Site.DbAsync(db => db.WithLoginNames([email]).Select(u => u.Id).SingleAsync()),
            email);

    /// <summary>As if the imports so far had left only their audit events. Old ids came with the records, so those stay.</summary>
    private protected async Task UpgradeFromBeforeRecordsAsync()
    {
        await Site.ExecuteAsync("DELETE FROM ImportBaselines");
        await Site.DbAsync(db => db.ImportRecords.Where(record => record.IdPrint == null).ExecuteDeleteAsync());
        await Get<Database>().WriteAsync(Get<IEnumerable<IUpgrade>>().OfType<ImportRecordsUpgrade>().Single().RunAsync);
    }

    private protected Task<List<UserRow>> UsersAsync() => Get<ServerConsole>().ListAsync().ToListAsync().AsTask();
}
