namespace TwoFactorBlazor.Infrastructure;

/// <summary>Work that repeats while the app serves. <see cref="Periodic{TJob}"/> runs it.</summary>
internal interface IPeriodicJob
{
    static abstract TimeSpan Interval { get; }

    Task RunOnceAsync();
}
