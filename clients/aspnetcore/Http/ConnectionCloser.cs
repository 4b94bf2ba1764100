using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.SignalR;
using TwoFactorBlazor.AspNetCore.Holding;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>
/// A connection keeps the user that it was opened with, so it is closed when their mark ends. A hub's, such as a Blazor
/// circuit's, may be made of many short requests.
/// </summary>
internal sealed class ConnectionCloser(TimeProvider clock) : IHubFilter
{
    public void CloseAt(HttpContext http, DateTimeOffset end) => http.Response.RegisterForDisposeAsync(At(end, http.Abort));

    public Task OnConnectedAsync(HubLifetimeContext context, Func<HubLifetimeContext, Task> next)
    {
        var connection = context.Context;
        if (MarkIdentity.Of(connection.User) is { } mark)
        {
            connection.ConnectionAborted.Register(At(mark.EndsAt, connection.Abort).Dispose);
        }

        return next(context);
    }

    private ITimer At(DateTimeOffset end, Action close)
    {
        var wait = TimeSpan.FromTicks(Math.Max(0, (end - clock.GetUtcNow()).Ticks));
        return clock.CreateTimer(_ => close(), state: null, wait, Timeout.InfiniteTimeSpan);
    }
}
