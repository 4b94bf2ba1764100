using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace TwoFactorBlazor.Infrastructure.Keys;

/// <summary>
/// AES-256-GCM. A value reads <c>v1.{key id}.{Base64url of nonce, ciphertext and tag}</c>,
/// and the name of its row is the associated data, so that it cannot be moved to another.
/// </summary>
internal sealed class EncryptionKey(byte[] material)
{
    public const int Size = 32;
    private const int NonceSize = 12;
    private const int TagSize = 16;

    private readonly byte[] _key = Derive(material, "encryption"u8, Size);

    public string Id { get; } = Convert.ToHexStringLower(Derive(material, "id"u8, 4));

    /// <summary>Reads 32 bytes in Base64, or null if the text is anything else.</summary>
    public static byte[]? ParseMaterial(string text)
    {
        var material = new byte[Size];
        return Convert.TryFromBase64String(text, material, out var length) && length == Size ? material : null;
    }

    public static string? IdIn(string value) => value.Split('.') is ["v1", var id, _] ? id : null;

    public string Encrypt(ReadOnlySpan<byte> plain, string row)
    {
        var box = new byte[NonceSize + plain.Length + TagSize].AsSpan();
        RandomNumberGenerator.Fill(box[..NonceSize]);
        using var aes = new AesGcm(_key, TagSize);
        aes.Encrypt(box[..NonceSize], plain, box[NonceSize..^TagSize], box[^TagSize..], Encoding.UTF8.GetBytes(row));
        return $"v1.{Id}.{Base64Url.EncodeToString(box)}";
    }

    /// <exception cref="CryptographicException">The value is damaged, or belongs to another key or row.</exception>
    public byte[] Decrypt(string value, string row)
    {
        if (value.Split('.') is not ["v1", var id, var text]
            || id != Id
            || !Base64Url.IsValid(text, out var length)
            || length < NonceSize + TagSize)
        {
            throw new CryptographicException($"The value in {row} is damaged or was not encrypted with key {Id}.");
        }

        var box = Base64Url.DecodeFromChars(text).AsSpan();
        var plain = new byte[box.Length - NonceSize - TagSize];
        using var aes = new AesGcm(_key, TagSize);
        aes.Decrypt(box[..NonceSize], box[NonceSize..^TagSize], box[^TagSize..], plain, Encoding.UTF8.GetBytes(row));
        return plain;
    }

    private static byte[] Derive(byte[] material, ReadOnlySpan<byte> purpose, int length) =>
        HKDF.DeriveKey(HashAlgorithmName.SHA256, material, length, info: purpose.ToArray());
}
