namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>A password's version as a session notes it: a keyed hash, after a few characters that tell which key made it.</summary>
internal sealed class PasswordVersions(TokenSigner signer)
{
    private readonly string _keyId = signer.Digest("key", "id")[..6];

    public string? Of(TwoFactorUser user) => user.PasswordVersion is { } version ? _keyId + signer.Digest("password version", version) : null;

    /// <summary>Null if it was made under another key, since the server would take that for a new password.</summary>
    public string? ToSend(SessionNote note) =>
        note.PasswordVersion is { } noted && noted.StartsWith(_keyId, StringComparison.Ordinal) ? noted[_keyId.Length..] : null;

    public bool HasChanged(SessionNote note, TwoFactorUser user) => ToSend(note) is not null && note.PasswordVersion != Of(user);
}
