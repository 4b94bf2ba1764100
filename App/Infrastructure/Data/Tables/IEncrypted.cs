namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>A row with an encrypted value, which a rotation of the key must reach.</summary>
internal interface IEncrypted
{
    string? Value { get; set; }

    /// <summary>What the value is bound to.</summary>
    string Row { get; }
}
