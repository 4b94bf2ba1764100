namespace TwoFactorBlazor.Features.Import;

/// <summary>Counts the users of one pass, reports now and then, and stops the pass if it is cancelled.</summary>
internal sealed class ProgressMeter(
    ImportStage stage,
    int? total,
    TimeProvider clock,
    Action<ImportProgress> report,
    CancellationToken ct)
{
    private const int ReportEvery = 500;

    private readonly long _started = clock.GetTimestamp();
    private int _done;

    public void Count(int users = 1)
    {
        ct.ThrowIfCancellationRequested();
        _done += users;
        if (users > 1 || _done % ReportEvery == 0 || _done == total)
        {
            var perUser = clock.GetElapsedTime(_started) / _done;
            report(new ImportProgress(stage, _done, total, perUser * (total - _done)));
        }
    }
}
