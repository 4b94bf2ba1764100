using System.Threading.RateLimiting;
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
internal sealed class VisitorCap(Settings settings, Database database, SessionGuard guard, Telemetry telemetry) : IHubFilter, IDisposable
{
    public const int TabsPerKnownBrowser = 50;

    private readonly PartitionedRateLimiter<Share> _shares = PartitionedRateLimiter.Create<Share, Share>(share =>
        RateLimitPartition.GetConcurrencyLimiter(share, _ => new ConcurrencyLimiterOptions { PermitLimit = share.Size }));

    public async Task OnConnectedAsync(HubLifetimeContext context, Func<HubLifetimeContext, Task> next)
    {
        var connection = context.Context;
        var leases = (await SharesOfAsync(connection.User!.Caller())).Select(share => _shares.AttemptAcquire(share)).ToList();
        connection.ConnectionAborted.Register(() => leases.ForEach(lease => lease.Dispose()));
        if (leases.TrueForAll(lease => lease.IsAcquired))
        {
            telemetry.Circuits.Add(1);
            connection.ConnectionAborted.Register(() => telemetry.Circuits.Add(-1));
            await next(context);
        }
        else
        {
            telemetry.Refused("TooManyCircuits");
            connection.Abort();
        }
    }

    public void Dispose() => _shares.Dispose();

    private async Task<Share[]> SharesOfAsync(Caller caller)
    {
        await using var db = database.Open();
        return await db.FamiliarBrowsers.AnyAsync(b => b.BrowserHash == caller.BrowserHash) ? [new(caller.BrowserHash, TabsPerKnownBrowser)]
            : caller.SessionHash is { } session && await guard.LiveSessions(db).AnyAsync(s => s.TokenHash == session) ? [new(session, TabsPerKnownBrowser)]
            : [new(ClientNetwork.Of(caller.Address), settings.MaxVisitorCircuits / 4), new("strangers", settings.MaxVisitorCircuits)];
    }

    private sealed record Share(string Owner, int Size);
}
