using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Updating;

namespace TwoFactorBlazor.Components.Common.Words;

/// <summary>An import's counts with their labels, on the command line and on the page.</summary>
internal static class ImportFigures
{
    /// <summary>What matters most.</summary>
    public static IEnumerable<(string Label, int Count)> Headlines(ImportPlan plan) => plan.Options.IsLinking
        ?
        [
            ($"New accounts linked to {plan.Options.Client}", plan.New),
            ("New, with an authenticator", plan.WithAuthenticator),
            ("New, without an address", plan.WithoutEmail),
            ("Already here, getting their authenticator", plan.GivenFactors),
            ("Blocked until a reset", plan.Blocked),
        ]
        :
        [
            ("New accounts", plan.New),
            ("New, with a password", plan.WithPassword),
            ("New, with an authenticator", plan.WithAuthenticator),
            ("New, disabled", plan.Disabled),
        ];

    public static IEnumerable<(string Label, int Count)> Others(ImportPlan plan)
    {
        yield return ("Users in the file", plan.Users);
        yield return ("With problems", plan.BadRows.Count);
        yield return ("Already here, left as they are", plan.Existing);
        yield return ("Deleted here, not brought back", plan.Deleted);
        if (!plan.Options.IsLinking)
        {
            yield return (plan.Options.Invite ? "New, without a password, to be invited" : "New, without a password", plan.New - plan.WithPassword - plan.Linked);
            yield return ("New admins", plan.Admins);
        }

        if (plan.IsOwnExport)
        {
            yield return ("New, linked to a client", plan.Linked);
            yield return ("Blocked until a reset", plan.Blocked);
        }

        if (plan.Options.Update)
        {
            yield return ("Already here, to be updated", plan.Updated);
            foreach (var aspect in Enum.GetValues<Aspects>().Where(aspect => aspect != Aspects.None))
            {
                yield return ($"Updated, with a changed {ImportWording.Of(aspect)}", plan.UpdatedByAspect.GetValueOrDefault(aspect));
            }

            yield return ("No longer in the file", plan.Missing);
        }
    }

    public static string Of(ImportProgress progress) =>
        progress.Total is null ? $"{progress.Stage} {progress.Done}…" : $"{progress.Stage} {progress.Done} of {progress.Total}…{Of(progress.TimeLeft)}";

    /// <summary>A sentence that gives no value away.</summary>
    public static string Of(ColumnProfile column, int users) => column switch
    {
        { IsUnmatched: true } => "",
        { Filled: 0 } => "It is empty.",
        _ => $"It has {KindOf(column)} for {column.Filled} of {users} users.",
    };

    private static string Of(TimeSpan? timeLeft) => timeLeft switch
    {
        null or { TotalSeconds: < 2 } => "",
        { TotalSeconds: < 100 } left => $" about {left.TotalSeconds:0} seconds left",
        { } left => $" about {left.TotalMinutes:0} minutes left",
    };

    private static string KindOf(ColumnProfile column) => column switch
    {
        { Meaning: not null } => "values",
        { IsFlags: true } => "yes or no",
        { IsDates: true } => "dates",
        { IsStatuses: true } => "statuses",
        _ when column.IsMostly(Shape.Email) => "addresses",
        _ when column.IsMostly(Shape.Hash) => "password hashes",
        _ when column.IsMostly(Shape.Secret) => "Base32 secrets",
        _ when column.IsMostly(Shape.Encrypted) => "encrypted values",
        _ when column.IsMostly(Shape.Hex, Shape.Random) => "random characters",
        _ => "text or numbers",
    };
}
