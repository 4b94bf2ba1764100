using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>
/// A group of users, with its rule for two-factor sign-in. Being an admin is not a role but <see cref="User.IsAdmin"/>.
/// </summary>
[Index(nameof(ClientId), nameof(NameKey), IsUnique = true)]
internal sealed class Role
{
    /// <summary>
    /// The built-in role that everybody joins with their account. It has no <see cref="Membership"/> rows.
    /// </summary>
    public static readonly Guid EveryoneId = new("00000000-0000-0000-0000-000000000001");

    public Guid Id { get; init; } = Guid.CreateVersion7();
    /// <summary>The client whose users it is for. Null for one of our own accounts.</summary>
    public string? ClientId { get; set; }

    /// <summary>A hand-off made it, so it goes again once it has neither members nor a rule.</summary>
    public bool IsFromHandOff { get; init; }

    public required string Name { get; init; }

    /// <summary>The name in lower case.</summary>
    public required string NameKey { get; init; }

    /// <summary>Null while a second factor is optional.</summary>
    public DateTimeOffset? RequiredFrom { get; set; }

    public DateTimeOffset? PasskeyRequiredFrom { get; set; }

    /// <summary>Members may not let a browser skip the second factor.</summary>
    public bool ForbidsTrust { get; set; }

    /// <summary>How long someone has who joins after a deadline.</summary>
    public int GraceDays { get; set; } = 7;

    /// <summary>Rises with each change of the rule. An adapter asks again about a verdict from before it.</summary>
    public DateTimeOffset? RuleVersion { get; set; }

    /// <summary>Tells it from a role of the same name that is another client's, or ours.</summary>
    public string Label => ClientId is null ? Name : $"{Name} ({ClientId})";

    public bool HasRule => RequiredFrom is not null || PasskeyRequiredFrom is not null || ForbidsTrust;
}
