namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>
/// An outcome that can be a refusal, which a write answers by undoing the write.
/// </summary>
internal interface IRefusable
{
    bool WasRefused { get; }
}
