using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore;

/// <summary>What this process's copy of the roster says of a user.</summary>
public sealed record TwoFactorStatus
{
    /// <summary>False while there is no copy that stands. <see cref="Enabled"/> is then true, and the rest may be out of date.</summary>
    public bool Known { get; init; }

    /// <summary>They have a factor or are blocked, or that is not known.</summary>
    public bool Enabled { get; init; }

    /// <summary>The kinds that they have: <c>authenticator</c> and <c>passkey</c>.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>They get in only after a reset.</summary>
    public bool Blocked { get; init; }

    /// <summary>An admin has disabled them on the server.</summary>
    public bool Disabled { get; init; }

    /// <summary>How many of their backup codes are unused.</summary>
    public int BackupCodesLeft { get; init; }

    /// <summary>The earliest date of their rules and the app's own. The server may grant them more time.</summary>
    public DateTimeOffset? RequiredFrom { get; init; }

    /// <summary>Their sign-ins from before this time have been ended. It is by this app's clock.</summary>
    public DateTimeOffset? VoidBefore { get; init; }

    internal static TwoFactorStatus Of(UserFacts user, RosterView roster, ServerClock clock)
    {
        var entry = roster.Copy.EntryOf(user);
        var voidTime = Math.Max(entry.Void, roster.Copy.Void);
        (AccountStatus Flag, string Name)[] kinds = [(AccountStatus.Authenticator, "authenticator"), (AccountStatus.Passkey, "passkey")];
        return new TwoFactorStatus
        {
            Known = roster.Stands,
            Enabled = entry.HasFactorOrIsBlocked || !roster.Stands,
            Factors = [.. kinds.Where(kind => entry.Status.HasFlag(kind.Flag)).Select(kind => kind.Name)],
            Blocked = entry.Status.HasFlag(AccountStatus.Blocked),
            Disabled = entry.IsDisabled,
            BackupCodesLeft = entry.BackupCodesLeft,
            RequiredFrom = roster.Copy.DeadlineOf(user) is { } deadline ? ServerClock.DateOf(deadline) : null,
            VoidBefore = voidTime > 0 ? clock.ToApps(voidTime) : null,
        };
    }
}
