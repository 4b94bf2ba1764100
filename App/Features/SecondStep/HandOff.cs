using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>A client's word on who has signed in, with its signature checked. docs/second-step-protocol.md has the claims.</summary>
internal sealed record HandOff(Client Client, string Subject, string Nonce)
{
    /// <summary>The one that signed it.</summary>
    public byte[] Key { get; init; } = [];

    public VisitPurpose Purpose { get; init; }

    public string? Email { get; init; }

    public string? Name { get; init; }

    public string? Language { get; init; }

    /// <summary>Under the names that they have here. Null if it says nothing of roles.</summary>
    public IReadOnlyList<string>? Roles { get; init; }

    public DateTimeOffset? RequiredFrom { get; init; }

    public DateTimeOffset? AuthTime { get; init; }

    public string? PasswordVersion { get; init; }

    public string? Resume { get; init; }

    public string AccountName => ClientLogin.NameOf(Client.Id, Subject);
}
