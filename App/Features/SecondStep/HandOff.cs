using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>An earlier verdict, as the client's session has kept it.</summary>
/// <param name="Given">The factor that it rested on, if any.</param>
internal sealed record Mark(DateTimeOffset Stamp, Given Given);

/// <summary>A client's word on who has signed in, with its signature checked. docs/second-step-protocol.md has the claims.</summary>
/// <param name="From">With the client at the origin that it set out from.</param>
internal sealed record HandOff(Counterpart From, ClientUser User, string Sid, DateTimeOffset SignedInAt)
{
    public Client Client => From.Client;

    public VisitPurpose Purpose { get; init; }

    public DateTimeOffset? AuthTime { get; init; }

    public string? PasswordVersion { get; init; }

    public Mark? Mark { get; init; }

    /// <summary>How new the adapter's roster is. Null if it has none.</summary>
    public DateTimeOffset? RosterAt { get; init; }

    public WayBack WayBack => new(From, User.Subject);
}
