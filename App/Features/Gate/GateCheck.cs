using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>
/// Answers the proxy for each request. A yes is remembered for at most a second, so a busy app costs one look-up a
/// second per user.
/// </summary>
internal sealed class GateCheck(Database database, AppAccess access, TimeProvider clock)
{
    private Memory _memory = new(0);

    public AppIdentity? Recall(GuardedApp app, string token) => Current().Identities.GetValueOrDefault((app.Key, token));

    /// <summary>Looks the app's cookie up. That counts as activity of its session.</summary>
    public async Task<Result<AppIdentity>> CheckAsync(GuardedApp app, string token, string address)
    {
        // Taken before the look-up, so that a slow answer lands in a memory that is already forgotten.
        var memory = Current();
        var hash = Tokens.Hash(token);
        string? sessionHash;
        await using (var db = database.Open())
        {
            sessionHash = await db.AppSessions.Where(s => s.TokenHash == hash && s.App == app.Key).Select(s => s.Session.TokenHash).SingleOrDefaultAsync();
        }

        var result = await access.AdmitAsync(new Caller("", sessionHash, address, ""), app);
        if (result.ValueOrDefault is { } identity)
        {
            memory.Identities[(app.Key, token)] = identity;
        }

        return result;
    }

    private Memory Current()
    {
        var memory = _memory;
        var second = clock.GetTimestamp() / clock.TimestampFrequency;
        return memory.Second == second ? memory : _memory = new Memory(second);
    }

    private sealed record Memory(long Second)
    {
        public ConcurrentDictionary<(string App, string Token), AppIdentity> Identities { get; } = new();
    }
}
