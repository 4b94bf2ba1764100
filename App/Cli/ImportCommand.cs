using System.CommandLine;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Cli;

internal static class ImportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "CSV, an ASP.NET Core Identity SQLite database, or a Keycloak realm export",
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "Check the file and write nothing" };
        var skipInvalid = new Option<bool>("--skip-invalid")
        {
            Description = "Import the good rows even if others have problems",
        };
        var invite = new Option<bool>("--invite") { Description = "Mail an invitation to users who have no password" };
        var adminRole = new Option<string>("--admin-role")
        {
            Description = "Make admins of the new users who have this role in the file",
            HelpName = "ROLE",
        };
        var encoding = new Option<string>("--encoding")
        {
            Description = "The file's encoding where it is not UTF-8, such as windows-1251",
            HelpName = "NAME",
        };
        return new Command("import", "Import users with their passwords, authenticators and roles")
        {
            file,
            dryRun,
            skipInvalid,
            invite,
            adminRole,
            encoding,
        }.Does(
            (parsed, services) => RunAsync(
                services,
                parsed.GetRequiredValue(file),
                new ImportOptions(
                    parsed.GetValue(skipInvalid),
                    parsed.GetValue(invite),
                    parsed.GetValue(adminRole),
                    parsed.GetValue(encoding)),
                parsed.GetValue(dryRun)),
            parsed => parsed.GetValue(dryRun) ? WithoutDatabase.UseScratch : WithoutDatabase.Create);
    }

    private static async Task<int> RunAsync(IServiceProvider services, string path, ImportOptions options, bool dryRun)
    {
        var report = DataCommand.Progress<ImportProgress>(progress =>
            progress.Total is { } total ? $"Imported {progress.Done} of {total}…" : $"Checked {progress.Done}…");
        var plan = await services
            .GetRequiredService<ImportCheck>()
            .PlanAsync(Path.GetFullPath(path), options, report, CancellationToken.None);
        if (plan.Failure is not null)
        {
            return Fail($"{plan.Failure} Nothing was imported.");
        }

        Print(plan);
        if (!plan.CanRun)
        {
            return Fail("Nothing was imported. Mend the problems, or import the other rows with --skip-invalid.");
        }

        if (dryRun)
        {
            Console.WriteLine("This was a dry run. Nothing was imported.");
            return 0;
        }

        var outcome = await services
            .GetRequiredService<ImportWriter>()
            .WriteAsync(plan, actorId: null, Origin.CommandLine, report, CancellationToken.None);
        Console.WriteLine($"Accounts imported: {outcome.Created}.{(options.Invite ? $" Invitations that the server will mail: {outcome.Invited}." : "")}");
        return outcome.Failure is null ? 0 : Fail($"The import stopped. {outcome.Failure}");
    }

    private static void Print(ImportPlan plan)
    {
        Console.WriteLine($"Read as: {plan.Kind}");
        foreach (var (label, count) in plan.Figures)
        {
            Console.WriteLine($"  {label}: {count}");
        }

        Console.WriteLine($"  New roles: {(plan.NewRoles.Count == 0 ? "none" : string.Join(", ", plan.NewRoles))}");
        plan.Notes.ForEach(note => Console.WriteLine($"Note: {note}"));
        plan.UserNotes.ForEach(note =>
            Console.WriteLine($"Note on {note.Count} ({string.Join(", ", note.First)}{(note.Count > note.First.Count ? ", …" : "")}): {note.Text}"));
        plan.Problems.ForEach(problem =>
            Console.Error.WriteLine($"Row {problem.Row}{(problem.Email is null ? "" : $" ({problem.Email})")}, column {problem.Column}: {problem.Cause}"));
    }

    private static int Fail(string message)
    {
        Console.Error.WriteLine(message);
        return 1;
    }
}
