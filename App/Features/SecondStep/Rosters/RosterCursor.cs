using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep.Rosters;

/// <summary>Where a whole roster has got to: first come the deleted accounts, then the others.</summary>
/// <param name="After">The last key or subject that was sent.</param>
internal sealed record Progress(bool IsPastDeleted, string After);

/// <summary>How far an adapter's copy has come. It is signed, since a made-up one could disconnect every client.</summary>
/// <param name="Epoch">When the client was connected, in milliseconds.</param>
/// <param name="Sequence">With <paramref name="Hash"/>, the last audit event whose change the copy has.</param>
/// <param name="Rules">The version of its rules, in milliseconds.</param>
/// <param name="Whole">Set until it has had every account once.</param>
internal sealed record RosterCursor(long Epoch, long Sequence, string Hash, long? Rules, Progress? Whole)
{
    public const int Longest = 4096;

    /// <summary>Null for one that this installation has not made for this client.</summary>
    public static RosterCursor? Read(string? text, string clientId, KeyRing keys) =>
        text?.Split('.') is [var facts, var seal] && CryptographicOperations.FixedTimeEquals(Bytes(seal), Bytes(SealOf(facts, clientId, keys)))
            ? JsonSerializer.Deserialize<RosterCursor>(Base64Url.DecodeFromChars(facts))
            : null;

    public string Write(string clientId, KeyRing keys)
    {
        var facts = Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(this));
        return $"{facts}.{SealOf(facts, clientId, keys)}";
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static string SealOf(string facts, string clientId, KeyRing keys) => keys.Fingerprint($"roster cursor {clientId} {facts}");
}
