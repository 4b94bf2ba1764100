using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.IdentityModel.Tokens;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Testing;

/// <summary>The roster of a <see cref="TwoFactorStandIn"/>, which is given whole each time.</summary>
internal sealed class StandInRoster(TwoFactorOptions options, TimeProvider clock) : IRosterSource
{
    private readonly ConcurrentDictionary<Guid, RosterEntry> _accounts = [];
    private long _aheadMs;

    public double Now => ServerClock.SecondsOf(clock.GetUtcNow().AddMilliseconds(Volatile.Read(ref _aheadMs)));

    public RosterEntry this[string userId]
    {
        get => _accounts.GetValueOrDefault(AccountKey.Of(options.ClientId, userId));
        set => _accounts[AccountKey.Of(options.ClientId, userId)] = value;
    }

    /// <summary>A time that is later than all before it, also under a test's clock that stands still.</summary>
    public double Tick()
    {
        Interlocked.Increment(ref _aheadMs);
        return Now;
    }

    public Task<RosterPage> FetchAsync(string? cursor) => Task.FromResult(new RosterPage
    {
        Nonce = "",
        Iat = Now,
        Cursor = "stand-in",
        Whole = true,
        Accounts = _accounts.ToDictionary(account => Base64UrlEncoder.Encode(account.Key.ToByteArray()), account => JsonOf(account.Value)),
    });

    private static JsonElement JsonOf(RosterEntry entry) =>
        JsonSerializer.SerializeToElement<object?[]>([entry.Stamp, entry.Void, entry.Spared, (int)entry.Status, entry.BackupCodesLeft]);
}
