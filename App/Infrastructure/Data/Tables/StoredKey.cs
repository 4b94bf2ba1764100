using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>A key of ours or of the framework, encrypted under the encryption key.</summary>
internal sealed class StoredKey : IEncrypted
{
    [Key]
    public required string Name { get; init; }
    public required string EncryptedValue { get; set; }

    string? IEncrypted.Value { get => EncryptedValue; set => EncryptedValue = value!; }

    string IEncrypted.Row => RowOf(Name);

    public static string RowOf(string name) => $"StoredKeys/{name}";
}
