namespace TwoFactorBlazor.Features.Import;

/// <summary>The passes over a file, named as they are shown.</summary>
internal enum ImportStage
{
    Read,
    Checked,
    Compared,
    Imported,
}

/// <param name="Total">Null during the first pass, when it is not known yet.</param>
/// <param name="TimeLeft">Of this pass, at its pace so far.</param>
internal sealed record ImportProgress(ImportStage Stage, int Done, int? Total = null, TimeSpan? TimeLeft = null)
{
    /// <summary>In one place, because the command line and the page must say the same.</summary>
    public string Text => Total is null ? $"{Stage} {Done}…" : $"{Stage} {Done} of {Total}…{TimeLeftText}";

    private string TimeLeftText => TimeLeft switch
    {
        null or { TotalSeconds: < 2 } => "",
        { TotalSeconds: < 100 } left => $" about {left.TotalSeconds:0} seconds left",
        { } left => $" about {left.TotalMinutes:0} minutes left",
    };
}
