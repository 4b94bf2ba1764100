using Microsoft.AspNetCore.SignalR;
using TwoFactorBlazor.AspNetCore.Holding;

namespace TwoFactorBlazor.AspNetCore.Connections;

/// <summary>Watches a hub's connection, such as a Blazor circuit's, which may be made of many short requests.</summary>
internal sealed class HubWatch(OpenConnections connections) : IHubFilter
{
    private static readonly AsyncLocal<HubCallerContext?> _caller = new();

    /// <summary>That of the connection whose call is being served, if it was let in.</summary>
    public static Session? CallersSession => _caller.Value?.Items.TryGetValue(typeof(Session), out var session) == true ? (Session?)session : null;

    public Task OnConnectedAsync(HubLifetimeContext context, Func<HubLifetimeContext, Task> next)
    {
        var connection = context.Context;
        if (TwoFactorRequest.Find(connection.GetHttpContext()) is { } request)
        {
            connection.Items[typeof(Session)] = request.SessionLetIn;
            foreach (var session in request.Sessions.Where(session => session.IsLetIn))
            {
                Watch(connection, session);
            }
        }

        return next(context);
    }

    public async ValueTask<object?> InvokeMethodAsync(HubInvocationContext invocationContext, Func<HubInvocationContext, ValueTask<object?>> next)
    {
        _caller.Value = invocationContext.Context;
        return await next(invocationContext);
    }

    /// <summary>The connection whose call is being served then ends with that session too.</summary>
    public void TieCallerTo(Session session) => Watch(_caller.Value, session);

    private void Watch(HubCallerContext? connection, Session session)
    {
        if (connection?.GetHttpContext() is { } http)
        {
            connection.ConnectionAborted.Register(connections.Watch(http, session, connection.Abort).Dispose);
        }
    }
}
