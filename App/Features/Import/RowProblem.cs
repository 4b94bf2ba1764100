namespace TwoFactorBlazor.Features.Import;

/// <param name="Row">The CSV row as a spreadsheet numbers it, or the user's place in another kind of file.</param>
/// <param name="Label">As <see cref="ImportedUser.Label"/>.</param>
internal sealed record RowProblem(int Row, string? Label, string Column, Problem Problem);
