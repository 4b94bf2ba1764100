using TwoFactorBlazor.Features;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>Runs what a button does. If the database fails, the page stays as it is, with all that was typed.</summary>
internal sealed partial class OutageGuard(ILogger<OutageGuard> log)
{
    public async Task<Result> TryAsync(Func<Task<Result>> action)
    {
        try
        {
            return await action();
        }
        catch (Exception error) when (error.IsOutage())
        {
            LogOutage(error);
            return Reason.Unavailable;
        }
    }

    [LoggerMessage(LogLevel.Error, "An action failed in the database.")]
    private partial void LogOutage(Exception error);
}
