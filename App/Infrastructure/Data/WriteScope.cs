using System.Security.Cryptography;
using System.Text;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>
/// What a write is about. It is the only writer of that, on all nodes, so what it reads of it stays true until the
/// commit. Writes about other things go side by side.
/// </summary>
/// <param name="Subjects">Their locks, in the one order in which all take them.</param>
internal sealed record WriteScope(bool IsSite, IReadOnlyList<long> Subjects)
{
    /// <summary>Whether it and a write about the site wait for each other.</summary>
    public bool SharesSite { get; private init; } = Subjects.Count > 0;

    /// <summary>Rules, rights, keys, or rows of many accounts. Every other write waits.</summary>
    public static WriteScope Site { get; } = new(IsSite: true, []);

    /// <summary>For adding rows that nothing depends on, or using up one row. It waits for nobody.</summary>
    public static WriteScope Nothing { get; } = new(IsSite: false, []);

    /// <summary>An account with all that hangs on it: factors, sessions, links, resets and its counts of guesses.</summary>
    public static WriteScope Accounts(params Guid?[] userIds) =>
        userIds.OfType<Guid>().Aggregate(Nothing, (scope, id) => scope.And(Of($"account {id}")));

    /// <summary>Who has an email address, the sign-ups for it, and what is counted against it.</summary>
    public static WriteScope Email(string email) => Of($"address {email}");

    /// <summary>What is counted against a client address.</summary>
    public static WriteScope Network(string network) => Of($"client {network}");

    /// <summary>A browser's pending sign-in, and the wrong passwords that it counts for itself.</summary>
    public static WriteScope Browser(string browserHash) => Of($"browser {browserHash}");

    /// <summary>The number of a client address's passkey challenges. Nothing else depends on that, the site included.</summary>
    public static WriteScope Challenges(string network) => Of($"challenges {network}") with { SharesSite = false };

    /// <summary>What we last heard from a client. Nothing depends on that either.</summary>
    public static WriteScope ClientRecord(string clientId) => Of($"client record {clientId}") with { SharesSite = false };

    /// <summary>Anything else that has a name.</summary>
    public static WriteScope Of(string subject) =>
        new(IsSite: false, [BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(subject)))]);

    public WriteScope And(WriteScope other) =>
        IsSite || other.IsSite ? Site : new(IsSite: false, [.. Subjects.Union(other.Subjects).Order()]);
}
