using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Infrastructure;

/// <summary>
/// During an outage every request and every job fails alike, and their stack traces would fill the disk that may be the
/// cause. So each logger, the framework's too, reports it in one line a minute, unless it is set to Debug.
/// </summary>
internal sealed partial class OutageLogs(LoggerFactory inner, TimeProvider clock) : ILoggerFactory
{
    private static readonly TimeSpan _quietFor = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, (DateTimeOffset QuietUntil, int Failures)> _byCategory = [];

    public ILogger CreateLogger(string categoryName) => new Logger(this, categoryName, inner.CreateLogger(categoryName));

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose() => inner.Dispose();

    private void Report(ILogger log, string category, Exception outage)
    {
        var now = clock.GetUtcNow();
        lock (_byCategory)
        {
            var (quietUntil, unreported) = _byCategory.GetValueOrDefault(category);
            if (now < quietUntil)
            {
                _byCategory[category] = (quietUntil, unreported + 1);
                return;
            }

            _byCategory[category] = (now + _quietFor, 0);
            LogOutage(log, outage.GetBaseException().Message, unreported + 1);
        }
    }

    [LoggerMessage(LogLevel.Error, "Storage failed: {Cause} Failures since the last such line: {Failures}.")]
    private static partial void LogOutage(ILogger log, string cause, int failures);

    private sealed class Logger(OutageLogs logs, string category, ILogger inner) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (exception is not null && exception.IsOutage() && !inner.IsEnabled(LogLevel.Debug) && inner.IsEnabled(logLevel))
            {
                logs.Report(inner, category, exception);
                return;
            }

            inner.Log(logLevel, eventId, state, exception, formatter);
        }
    }
}
