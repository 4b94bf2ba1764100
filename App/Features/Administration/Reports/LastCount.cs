namespace TwoFactorBlazor.Features.Administration.Reports;

/// <summary>
/// The figures that this node last counted. Counting takes as long as the site is large, so the overview shows these
/// while it counts again.
/// </summary>
internal sealed class LastCount<T>
    where T : class
{
    private volatile T? _last;

    /// <param name="lastWillDo">Otherwise, or if there are none yet, it counts.</param>
    public async Task<(T Figures, bool AreOld)> GetAsync(bool lastWillDo, Func<Task<T>> count)
    {
        if (lastWillDo && _last is { } last)
        {
            return (last, AreOld: true);
        }

        // On a thread of its own, since SQLite reads synchronously and the page should answer meanwhile.
        var fresh = await Task.Run(count);
        _last = fresh;
        return (fresh, AreOld: false);
    }
}
