using TwoFactorBlazor.Features.Import;

namespace TwoFactorBlazor.Cli;

/// <summary>What <c>twofactor import</c> prints. Problems go to standard error.</summary>
internal static class ImportReport
{
    public static void Print(ImportPlan plan)
    {
        Console.WriteLine($"Read as: {plan.Kind}");
        PrintFigures(plan.Headlines);
        Console.WriteLine($"  Columns left behind: {ListOf(plan.LeftBehind)}");
        PrintFigures(plan.Figures);
        Console.WriteLine($"  New roles: {ListOf(plan.NewRoles)}");
        plan.Notes.ForEach(note => Console.WriteLine($"Note: {note}"));
        foreach (var note in plan.UserNotes)
        {
            var more = note.Count > note.First.Count ? ", …" : "";
            Console.WriteLine($"Note on {note.Count} ({string.Join(", ", note.First)}{more}): {note.Text}");
        }

        foreach (var problem in plan.Problems)
        {
            var whose = problem.Email is null ? "" : $" ({problem.Email})";
            Console.Error.WriteLine($"Row {problem.Row}{whose}, column {problem.Column}: {problem.Cause}");
        }
    }

    public static void Print(ImportOutcome outcome, ImportOptions options)
    {
        var invited = options.Invite ? $" Invitations that the server will mail: {outcome.Invited}." : "";
        var filledIn = outcome.FilledIn > 0 ? $" Old ids filled in: {outcome.FilledIn}." : "";
        var given = outcome.GivenFactors > 0 ? $" Already here, and given their authenticator: {outcome.GivenFactors}." : "";
        var updated = options.Update ? $" Accounts updated: {outcome.Updated}." : "";
        Console.WriteLine($"Accounts imported: {outcome.Created}.{updated}{invited}{filledIn}{given}");
    }

    public static void PrintStop(ImportPlan plan, ImportException stop)
    {
        if (plan.OpenColumns.Count > 0)
        {
            PrintOpenColumns(plan);
            return;
        }

        var option = stop.Need switch
        {
            ImportNeed.Realm => " Use --realm NAME.",
            ImportNeed.Table => " Use --table NAME.",
            ImportNeed.HashConfig => " Save them in a file, and use --hash-config FILE.",
            _ => "",
        };
        Console.Error.WriteLine($"{stop.Message}{option} Nothing was imported.");
    }

    private static void PrintOpenColumns(ImportPlan plan)
    {
        Console.WriteLine($"Read as: {plan.Kind}");
        foreach (var (profile, _, doubt) in plan.OpenColumns)
        {
            Console.Error.WriteLine($"Column '{profile.Name}' {doubt!.Why}. {profile.Describe(plan.Users)}");
            Console.Error.WriteLine(doubt.Guess switch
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
