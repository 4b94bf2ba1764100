namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>For times that serve as versions.</summary>
internal static class Times
{
    /// <summary>Now, or as little later as it takes to be stored as later than the last.</summary>
    public static DateTimeOffset After(DateTimeOffset? last, DateTimeOffset now) =>
        last?.AddMilliseconds(1) is { } next && next > now ? next : now;
}
