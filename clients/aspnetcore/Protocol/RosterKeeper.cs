using Microsoft.Extensions.Logging;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>Keeps this process's copy of the roster. Requests drive it, so an idle process asks nothing.</summary>
internal sealed class RosterKeeper(IRosterSource source, RosterFile? file, ServerClock clock, TimeSpan maxAge, ILogger<RosterKeeper> log)
{
    public static readonly TimeSpan SlowestAnswer = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan _rhythm = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan _worthWaitingAfter = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan _longestWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan _repeatWarningAfter = TimeSpan.FromMinutes(5);

    private readonly object _starting = new();
    private volatile Roster _copy = file?.Load() ?? new Roster();
    private volatile Attempt _attempt = new(DateTimeOffset.MinValue, Task.CompletedTask);
    private volatile Wait? _lastWait;
    private volatile Contact _contact;
    private (string Cause, DateTimeOffset At) _lastWarning;

    private enum Contact
    {
        NotTried,
        Answered,
        Refused,
        Unreachable,
    }

    public bool IsUnreachable => _contact == Contact.Unreachable;

    /// <summary>What is known now, with no refresh.</summary>
    public RosterView View => ViewAt(clock.AppNow);

    /// <summary>It waits only if the copy is old, and there is hope of a new one.</summary>
    public ValueTask<RosterView> ReadAsync()
    {
        var now = clock.AppNow;
        var refresh = RefreshIfDue(now);
        var isWorthWaiting = (now - _copy.AskedAt).Duration() > _worthWaitingAfter && _contact is Contact.NotTried or Contact.Answered;
        var view = ViewAt(now);
        return isWorthWaiting && !(view.Stands && IsHanging(refresh)) ? WaitForAsync(refresh) : new(view);
    }

    /// <summary>Returns the latest refresh, which never throws.</summary>
    public Task RefreshIfDue() => RefreshIfDue(clock.AppNow);

    /// <summary>After a verdict that is newer than the copy, so that the app's next page already knows of a new factor.</summary>
    public async Task CatchUpAsync()
    {
        if (_contact == Contact.Answered)
        {
            await WaitForAsync(RefreshNowAsync());
        }
    }

    public async Task RefreshNowAsync()
    {
        await _attempt.Done;
        await StartAfter(_attempt);
    }

    private Task RefreshIfDue(DateTimeOffset now)
    {
        var last = _attempt;
        return (now - last.StartedAt).Duration() < _rhythm ? last.Done : StartAfter(last);
    }

    private Task StartAfter(Attempt last)
    {
        lock (_starting)
        {
            if (ReferenceEquals(_attempt, last) && last.Done.IsCompleted)
            {
                // It is no part of the request that happens to start it.
                using var detached = ExecutionContext.SuppressFlow();
                _attempt = new Attempt(clock.AppNow, Task.Run(RefreshAsync));
            }

            return _attempt.Done;
        }
    }

    private async ValueTask<RosterView> WaitForAsync(Task refresh)
    {
        await refresh.WaitAsync(_longestWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        _lastWait = new Wait(refresh, clock.AppNow);
        return View;
    }

    /// <summary>A whole wait has just been spent on it. A request may read the roster many times, and must not wait at each.</summary>
    private bool IsHanging(Task refresh) => _lastWait is { } wait && wait.Refresh == refresh && clock.Since(wait.EndedAt) < SlowestAnswer;

    private RosterView ViewAt(DateTimeOffset now)
    {
        var copy = _copy;
        var stands = (now - copy.AskedAt).Duration() <= maxAge;
        return new RosterView(copy, clock.ToServers(copy.AskedAt), stands, _contact == Contact.Answered, clock.ToServers(now));
    }

    private async Task RefreshAsync()
    {
        try
        {
            await DownloadAsync();
            _contact = Contact.Answered;
            _lastWarning = default;
            file?.SaveIfDue(_copy);
        }
        catch (Exception error)
        {
            _contact = error is RosterException ? Contact.Refused : Contact.Unreachable;
            Warn(error.Message);
            file?.Save(_copy);
        }
    }

    private async Task DownloadAsync()
    {
        var roster = _copy;
        RosterPage page;
        DateTimeOffset askedAt;
        do
        {
            (page, askedAt) = await FetchAsync(roster.Cursor);
            roster = page.AppliedTo(roster);
            if (page.Whole || page.Rules is not null || page.Accounts?.Count > 0 || page.Void != _copy.Void)
            {
                file?.NoteChange();
            }
        }
        while (page.More);

        _copy = roster with { AskedAt = askedAt };
    }

    /// <summary>Asks a second time if the clock was off, or if the process was frozen while it waited.</summary>
    private async Task<(RosterPage Page, DateTimeOffset AskedAt)> FetchAsync(string? cursor)
    {
        var askedAt = clock.AppNow;
        try
        {
            return (await FetchOnceAsync(cursor), askedAt);
        }
        catch (Exception error) when (error is ClockWasOffException || clock.Since(askedAt) > 2 * SlowestAnswer)
        {
            askedAt = clock.AppNow;
        }

        try
        {
            return (await FetchOnceAsync(cursor), askedAt);
        }
        catch (ClockWasOffException)
        {
            throw new RosterException("The server refused (clock), also after this app had corrected its own.");
        }
    }

    private async Task<RosterPage> FetchOnceAsync(string? cursor)
    {
        var askedAt = clock.AppNow;
        var page = await source.FetchAsync(cursor);
        if (clock.Since(askedAt) > SlowestAnswer)
        {
            throw new RosterException("The answer took over ten seconds.");
        }

        if (page.Iat <= 0 || (page.Refusal ?? page.Cursor) is null)
        {
            throw new RosterException("The answer has no time or no cursor.");
        }

        clock.SetTo(page.Iat);
        return page.Refusal is null ? page : throw new ClockWasOffException();
    }

    private void Warn(string cause)
    {
        if (cause != _lastWarning.Cause || clock.Since(_lastWarning.At) >= _repeatWarningAfter)
        {
            _lastWarning = (cause, clock.AppNow);
            log.RefreshFailed(cause);
        }
    }

    private sealed record Attempt(DateTimeOffset StartedAt, Task Done);

    private sealed record Wait(Task Refresh, DateTimeOffset EndedAt);

    private sealed class ClockWasOffException : Exception;
}
