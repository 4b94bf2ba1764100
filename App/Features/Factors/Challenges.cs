using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// A challenge works once, for ten minutes, for the purpose and account that it was made for, in the browser that
/// asked.
/// </summary>
internal sealed class Challenges(TimeProvider clock)
{
    private const int MostPerBrowser = 10;

    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(10);

    public async Task<byte[]> IssueAsync(AppDb db, Caller caller, ChallengePurpose purpose, Guid? userId)
    {
        // One out for one in. With a single row this can be part of no deadlock, so it needs no account's lock.
        await db.Challenges
            .Where(c => c.BrowserHash == caller.BrowserHash)
            .OrderByDescending(c => c.ExpiresAt)
            .Skip(MostPerBrowser - 1)
            .Take(1)
            .ExecuteDeleteAsync();
        var challenge = RandomNumberGenerator.GetBytes(32);
        db.Add(new Challenge
        {
            Hash = HashOf(challenge),
            Purpose = purpose,
            BrowserHash = caller.BrowserHash,
            Client = ClientNetwork.Of(caller.Address),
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
}
