using System.Collections.Concurrent;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>Whom the gate let in during the present second, for the whole process.</summary>
internal sealed class AppCookieCache(TimeProvider clock)
{
    private Second _second = new(Number: 0);

    public ConcurrentDictionary<(string App, string Token, bool IsActivity), AppIdentity> ThisSecond()
    {
        var number = clock.GetTimestamp() / clock.TimestampFrequency;
        var second = _second;
        if (second.Number != number)
        {
            second = new Second(number);
            _second = second;
        }

        return second.Admitted;
    }

    private sealed record Second(long Number)
    {
        public ConcurrentDictionary<(string App, string Token, bool IsActivity), AppIdentity> Admitted { get; } = new();
    }
}
