namespace TwoFactorBlazor.Features.Import;

/// <summary>A code with up to two details for its words. Equal notes on several users are listed as one.</summary>
internal sealed record Note(NoteCode Code, object? First = null, object? Second = null)
{
    public static implicit operator Note(NoteCode code) => new(code);
}
