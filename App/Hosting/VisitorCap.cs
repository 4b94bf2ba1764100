using Microsoft.AspNetCore.SignalR;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Hosting;

/// <summary>
/// Caps open connections, each of which can hold one circuit. Strangers share one cap, of which a client address gets
/// a quarter. A signed-in or familiar browser has a cap of its own, so a flood does not keep it out.
/// </summary>
internal sealed class VisitorCap(Settings settings, Database database, SessionGuard guard, Telemetry telemetry) : IHubFilter
{
    public const int TabsPerKnownBrowser = 50;

    // Counted by hand, because a partitioned rate limiter wakes ten times a second, also on an idle server.
    private readonly Dictionary<Share, int> _taken = [];

    public async Task OnConnectedAsync(HubLifetimeContext context, Func<HubLifetimeContext, Task> next)
    {
        var connection = context.Context;
        var shares = await SharesOfAsync(connection.User!.Caller());
        if (TryCount(shares, 1))
        {
            connection.ConnectionAborted.Register(() => TryCount(shares, -1));
            await next(context);
        }
        else
        {
            telemetry.Refused("TooManyCircuits");
            connection.Abort();
        }
    }

    private bool TryCount(Share[] shares, int change)
    {
        lock (_taken)
        {
            if (shares.Any(share => _taken.GetValueOrDefault(share) + change > share.Size))
            {
                return false;
            }

            foreach (var share in shares)
            {
                if ((_taken[share] = _taken.GetValueOrDefault(share) + change) == 0)
                {
                    _taken.Remove(share);
                }
            }
        }

        telemetry.Circuits.Add(change);
        return true;
    }

    private async Task<Share[]> SharesOfAsync(Caller caller)
    {
        await using var db = database.Open();
        if (await db.FamiliarBrowsers.AnyAsync(b => b.BrowserHash == caller.BrowserHash))
        {
            return [new(caller.BrowserHash, TabsPerKnownBrowser)];
        }

        if (caller.SessionHash is { } session && await guard.LiveSessions(db).AnyAsync(s => s.TokenHash == session))
        {
            return [new(session, TabsPerKnownBrowser)];
        }

        return [new(ClientNetwork.Of(caller.Address), settings.MaxVisitorCircuits / 4), new("strangers", settings.MaxVisitorCircuits)];
    }

    private sealed record Share(string Owner, int Size);
}
