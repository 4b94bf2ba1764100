using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// A challenge works once, for ten minutes, for the purpose and account that it was made for, in the browser that
/// asked.
/// </summary>
internal sealed class Challenges(Settings settings, TimeProvider clock)
{
    // A stranger can make up any number of browsers.
    public const int MostPerNetwork = 500;

    private const int MostPerBrowser = 10;

    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(10);

    public async Task<byte[]> IssueAsync(AppDb db, Caller caller, ChallengePurpose purpose, Guid? userId)
    {
        // One out for one in. With a single row this can be part of no deadlock, so it needs no account's lock.
        var network = IpNetworks.Of(caller.IpAddress);
        var dropped = await DropOldestAsync(db.Challenges.Where(c => c.BrowserHash == caller.BrowserHash), MostPerBrowser);
        if (dropped == 0)
        {
            var most = MostPerNetwork * IpNetworks.SharesOf(caller.IpAddress, settings);
            await DropOldestAsync(db.Challenges.Where(c => c.Network == network), most);
        }

        var challenge = RandomNumberGenerator.GetBytes(32);
        db.Add(new Challenge
        {
            Hash = HashOf(challenge),
            Purpose = purpose,
            BrowserHash = caller.BrowserHash,
            Network = network,
            UserId = userId,
            ExpiresAt = clock.GetUtcNow() + _lifetime,
        });
        return challenge;
    }

    public async Task<bool> TrySpendAsync(
        AppDb db, Caller caller, ChallengePurpose purpose, Guid? userId, byte[] challenge)
    {
        var hash = HashOf(challenge);
        var now = clock.GetUtcNow();
        return await db.Challenges
            .Where(c => c.Hash == hash && c.Purpose == purpose && c.UserId == userId)
            .Where(c => c.BrowserHash == caller.BrowserHash && c.ExpiresAt > now)
            .ExecuteDeleteAsync() == 1;
    }

    private static string HashOf(byte[] challenge) => Convert.ToHexStringLower(SHA256.HashData(challenge));

    /// <summary>Makes room for one more, if there are that many already.</summary>
    private static Task<int> DropOldestAsync(IQueryable<Challenge> challenges, int most) =>
        challenges.OrderByDescending(c => c.ExpiresAt).Skip(most - 1).Take(1).ExecuteDeleteAsync();
}
