using System.Data.Common;

namespace TwoFactorBlazor.Infrastructure.Data;

internal static class Outage
{
    /// <summary>
    /// Whether the database failed, as when it is away or full. The transaction that met this changed nothing.
    /// </summary>
    public static bool IsOutage(this Exception error) =>
        error is DbException || error.InnerException?.IsOutage() == true;

    /// <summary>Whether the database or a file could not be used.</summary>
    public static bool IsAboutStorage(this Exception error) =>
        error is IOException or UnauthorizedAccessException || error.IsOutage();
}
