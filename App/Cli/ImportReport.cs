using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Cli;

/// <summary>What <c>twofactor import</c> prints. Problems go to standard error.</summary>
internal static class ImportReport
{
    public static void Print(ImportPlan plan)
    {
        Console.WriteLine($"Read as: {plan.Kind}");
        PrintFigures(ImportFigures.Headlines(plan));
        Console.WriteLine($"  Columns left behind: {ListOf(plan.LeftBehind)}");
        PrintFigures(ImportFigures.Others(plan));
        Console.WriteLine($"  New roles: {ListOf(plan.NewRoles)}");
        plan.Notes.ForEach(note => Console.WriteLine($"Note: {ImportWording.Of(note)}"));
        foreach (var note in plan.UserNotes)
        {
            var more = note.Count > note.First.Count ? ", …" : "";
            Console.WriteLine($"Note on {note.Count} ({string.Join(", ", note.First)}{more}): {ImportWording.Of(note.Note)}");
        }

        foreach (var problem in plan.Problems)
        {
            var whose = problem.Label is null ? "" : $" ({problem.Label})";
            Console.Error.WriteLine($"Row {problem.Row}{whose}, column {problem.Column}: {ImportWording.Of(problem.Problem)}");
        }
    }

    public static void Print(ImportOutcome outcome, ImportOptions options)
    {
        var invited = options.Invite ? $" Invitations that the server will mail: {outcome.Invited}." : "";
        var given = outcome.GivenFactors > 0 ? $" Already here, and given their authenticator: {outcome.GivenFactors}." : "";
        var blocked = outcome.Blocked > 0 ? $" Blocked until a reset: {outcome.Blocked}." : "";
        var updated = options.Update ? $" Accounts updated: {outcome.Updated}." : "";
        Console.WriteLine($"Accounts imported: {outcome.Created}.{updated}{invited}{given}{blocked}");
        if (outcome.HasConnected)
        {
            Console.WriteLine($"The client {options.Client} is now connected: this database answers for its users.");
        }

        foreach (var client in outcome.Unconnected)
        {
            Console.WriteLine($"The client {client} is not connected, so its users cannot sign in yet. The next step is: twofactor clients connect {client}");
        }
    }

    /// <summary>For a file whose problems keep it from being imported.</summary>
    public static string AdviceOn(ImportPlan plan) => plan switch
    {
        { UnskippableRows.Count: > 0 } =>
            $"These rows cannot be skipped, because their users may have a second factor and we have no id to block them by: {string.Join(", ", plan.UnskippableRows)}. Mend them, or take out those that are no users.",
        { CanSkip: false } => "Every row has a problem.",
        { Blocked: > 0 } => "Mend the problems, or use --skip-invalid, which imports the other rows and blocks the accounts listed above.",
        _ => "Mend the problems, or import the other rows with --skip-invalid.",
    };

    public static void PrintStop(ImportPlan plan, ImportException stop)
    {
        if (plan.OpenColumns.Count > 0)
        {
            PrintOpenColumns(plan);
            return;
        }

        var option = stop.Need switch
        {
            ImportNeed.Encoding => " Use --encoding NAME.",
            ImportNeed.Realm => " Use --realm NAME.",
            ImportNeed.Table => " Use --table NAME.",
            ImportNeed.HashConfig => " Save them in a file, and use --hash-config FILE.",
            ImportNeed.Whom => " Use --client ID or --own-accounts.",
            ImportNeed.NoneMissing => "\nIf nobody has a second factor or ban that the file leaves out, say so with --none-missing.",
            ImportNeed.EmailStatus => " Use --addresses confirmed or --addresses unconfirmed.",
            _ => "",
        };
        Console.Error.WriteLine($"{ImportWording.Of(stop.Problem)}{option} Nothing was imported.");
    }

    private static void PrintOpenColumns(ImportPlan plan)
    {
        Console.WriteLine($"Read as: {plan.Kind}");
        foreach (var open in plan.OpenColumns)
        {
            var profile = open.Profile;
            Console.Error.WriteLine($"{ImportWording.Of(open)} {ImportFigures.Of(profile, plan.Users)}");
            Console.Error.WriteLine(open.Question!.Guess switch
            {
                null => "  Its values do not show what it is, so we make no guess.",
                UserField.Ignore => $"  Our guess: --ignore {Quoted(profile.Name)}",
                { } field => $"  Our guess: --map {Quoted($"{profile.Name}={ColumnChoice.NameOf(field)}")}",
            });
        }

        var fields = Enum.GetValues<UserField>().Where(field => field != UserField.Ignore).Select(ColumnChoice.NameOf);
        Console.Error.WriteLine("Nothing was imported. Say what each column is with --map 'COLUMN=field', or leave it behind with --ignore COLUMN.");
        Console.Error.WriteLine($"The fields are: {string.Join(", ", fields)}.");
    }

    private static void PrintFigures(IEnumerable<(string Label, int Count)> figures)
    {
        foreach (var (label, count) in figures)
        {
            Console.WriteLine($"  {label}: {count}");
        }
    }

    private static string ListOf(List<string> names) => names.Count == 0 ? "none" : string.Join(", ", names);

    /// <summary>Safe to paste into a shell, whatever a file calls its columns.</summary>
    private static string Quoted(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
