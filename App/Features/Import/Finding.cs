namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// A problem with one row. Its words never repeat a cell, which may hold a secret that slipped into the wrong column.
/// </summary>
/// <param name="Row">The CSV row as a spreadsheet numbers it, or the user's place in another kind of file.</param>
/// <param name="Email">The row's address, if it has a valid one. For a linked account, <c>CLIENT:ID</c> comes first.</param>
internal sealed record Finding(int Row, string? Email, string Column, string Cause);
