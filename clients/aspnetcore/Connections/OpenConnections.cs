using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Connections;

/// <summary>
/// A socket, an event stream or a hub's connection keeps the user that it was opened with. So while there are any, the
/// roster is refreshed without requests, and each is closed as soon as its session would no longer be let in.
/// </summary>
internal sealed class OpenConnections(
    RosterKeeper roster, SessionJudge judge, AppUsers users, IServiceScopeFactory scopes, ServerClock clock, ILogger<OpenConnections> log)
{
    private readonly ConcurrentDictionary<Connection, bool> _open = [];
    private readonly object _starting = new();
    private bool _isWatching;

    public void WatchIfItStaysOpen(HttpContext http, Session session)
    {
        if (session.IsLetIn && Requests.StaysOpen(http.Request))
        {
            http.Response.RegisterForDispose(Watch(http, session, http.Abort));
        }
    }

    /// <summary>Until the result is disposed.</summary>
    public IDisposable Watch(HttpContext http, Session session, Action close)
    {
        var connection = new Connection(this, http.Request, session, close) { AskedAt = clock.AppNow };
        _open[connection] = true;
        lock (_starting)
        {
            if (!_isWatching)
            {
                _isWatching = true;
                using var detached = ExecutionContext.SuppressFlow();
                _ = Task.Run(WatchWhileAnyAreOpenAsync);
            }
        }

        return connection;
    }

    private async Task WatchWhileAnyAreOpenAsync()
    {
        using var seconds = new PeriodicTimer(TimeSpan.FromSeconds(1));
        Task? judgedAfter = null;
        while (GoesOnWatching() && await seconds.WaitForNextTickAsync())
        {
            var refresh = roster.RefreshIfDue();
            await refresh;
            if (refresh != judgedAfter)
            {
                judgedAfter = refresh;
                await JudgeAllAsync();
            }
        }
    }

    private bool GoesOnWatching()
    {
        lock (_starting)
        {
            _isWatching = !_open.IsEmpty;
            return _isWatching;
        }
    }

    /// <summary>The roster's word comes first, so that a slow database delays no ending.</summary>
    private async Task JudgeAllAsync()
    {
        foreach (var connection in _open.Keys)
        {
            CloseUnlessLetIn(connection);
        }

        foreach (var connection in _open.Keys.Where(connection => clock.Since(connection.AskedAt) > SessionJudge.AskAgainAfter))
        {
            await AskAppAgainAsync(connection);
            CloseUnlessLetIn(connection);
        }
    }

    private void CloseUnlessLetIn(Connection connection)
    {
        if (!connection.Session.IsLetIn || !judge.StandingOf(connection.Session).IsLetIn())
        {
            connection.Close();
        }
    }

    private async Task AskAppAgainAsync(Connection connection)
    {
        connection.AskedAt = clock.AppNow;
        try
        {
            await using var scope = scopes.CreateAsyncScope();
            var session = connection.Session;
            var user = await users.FindAsync(connection.RequestLikeItsOwn(scope.ServiceProvider), session.Principal);
            connection.Session = user?.Id == session.Note.UserId ? session with { Facts = users.FactsOf(user) } : session with { Standing = Standing.SignedOut };
        }
        catch (Exception error)
        {
            log.ConnectionsUserNotAsked(error);
        }
    }

    private sealed class Connection(OpenConnections all, HttpRequest request, Session session, Action close) : IDisposable
    {
        private readonly (string Scheme, HostString Host, PathString PathBase) _site = (request.Scheme, request.Host, request.PathBase);
        private readonly object _closing = new();

        public Session Session { get; set; } = session;

        public DateTimeOffset AskedAt { get; set; }

        /// <summary>Its own request is in use or over, and an app may tell its tenants by their host.</summary>
        public DefaultHttpContext RequestLikeItsOwn(IServiceProvider services) =>
            new() { RequestServices = services, Request = { Scheme = _site.Scheme, Host = _site.Host, PathBase = _site.PathBase } };

        /// <summary>Never after its request has ended, when the web server may have given that context to another.</summary>
        public void Close()
        {
            lock (_closing)
            {
                var wasOpen = all._open.TryRemove(this, out _);
                if (wasOpen)
                {
                    close();
                }
            }
        }

        public void Dispose()
        {
            lock (_closing)
            {
                all._open.TryRemove(this, out _);
            }
        }
    }
}
