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
internal sealed record ImportProgress(ImportStage Stage, int Done, int? Total = null, TimeSpan? TimeLeft = null);
