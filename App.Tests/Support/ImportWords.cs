using TwoFactorBlazor.Components.Common.Words;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>An import's codes as an admin reads them.</summary>
internal static class ImportWords
{
    extension(ImportPlan plan)
    {
        public string? Failure => plan.Stop is null ? null : ImportWording.Of(plan.Stop.Problem);
    }

    extension(ImportOutcome outcome)
    {
        public string? Failure => outcome.Stop is null ? null : ImportWording.Of(outcome.Stop);
    }

    extension(RowProblem problem)
    {
        public string Cause => ImportWording.Of(problem.Problem);
    }

    extension((string Column, Problem Problem) found)
    {
        public string Cause => ImportWording.Of(found.Problem);
    }

    extension(Note note)
    {
        public string Text => ImportWording.Of(note);
    }

    extension(UserNote note)
    {
        public string Text => ImportWording.Of(note.Note);
    }
}
