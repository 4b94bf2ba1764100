using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Remembers which of its keys a client uses, without storing the key.</summary>
internal static class KeyPrints
{
    public static string PrintOfClientKey(this KeyRing keys, byte[] key) => keys.Fingerprint($"client key {Convert.ToHexString(key)}");

    /// <summary>The present key if that one has been taken out meanwhile.</summary>
    public static byte[] FindClientKey(this KeyRing keys, Client client, string print) =>
        client.Keys.FirstOrDefault(key => keys.PrintOfClientKey(key) == print) ?? client.Keys[0];
}
