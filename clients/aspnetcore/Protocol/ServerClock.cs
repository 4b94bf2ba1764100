namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>The server's time, as this app's clock and the correction that the last roster brought.</summary>
internal sealed class ServerClock(TimeProvider clock)
{
    private long _correctionMs;

    public long CorrectionMs
    {
        get => Volatile.Read(ref _correctionMs);
        set => Volatile.Write(ref _correctionMs, value);
    }

    /// <summary>The app's own wall clock, which unlike a stopwatch goes on while the process is frozen.</summary>
    public DateTimeOffset AppNow => clock.GetUtcNow();

    public double Now => ToServers(AppNow);

    /// <summary>For a date in the calendar, which no clock has a say in.</summary>
    public static double SecondsOf(DateTimeOffset date) => Math.Max(0, date.ToUnixTimeMilliseconds()) / 1000.0;

    public static DateTimeOffset DateOf(double seconds) => DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(seconds * 1000));

    public double ToServers(DateTimeOffset time) => Math.Max(0, time.ToUnixTimeMilliseconds() + CorrectionMs) / 1000.0;

    public DateTimeOffset ToApps(double time) => DateOf(time).AddMilliseconds(-CorrectionMs);

    public void SetTo(double now) => CorrectionMs = DateOf(now).ToUnixTimeMilliseconds() - AppNow.ToUnixTimeMilliseconds();

    /// <summary>A clock that was set back makes things old too, since their true age is then unknown.</summary>
    public TimeSpan Since(DateTimeOffset then) => (AppNow - then).Duration();
}
