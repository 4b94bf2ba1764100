using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

internal enum BulkKind
{
    AddRole,
    RemoveRole,
    Extend,
    Remind,
    InviteAgain,
}

/// <summary>One thing to do to many users.</summary>
/// <param name="RoleId">For adding or removing a role.</param>
/// <param name="Until">For an extension.</param>
internal sealed record BulkAction(BulkKind Kind, Guid RoleId = default, DateTimeOffset? Until = null)
{
    public bool NeedsRole => Kind is BulkKind.AddRole or BulkKind.RemoveRole;

    /// <summary>Whether it would do anything to this user. An extension never cuts a longer one short.</summary>
    public bool AppliesTo(UserFactors factors, Policy policy, DateTimeOffset now)
    {
        var user = factors.User;
        return Kind switch
        {
            BulkKind.AddRole => !user.IsLinked && !IsInRole(user),
            BulkKind.RemoveRole => IsInRole(user),
            BulkKind.Extend => !user.IsStaff && policy.UnmetBy(factors, now)?.Deadline < Until,
            BulkKind.Remind => user is { IsActive: true, Email: not null } && policy.UnmetBy(factors, now) is not null,
            _ => user.AwaitsInvitation,
        };
    }

    /// <summary>Changes a copy that is never saved, to see what would then be demanded of the user.</summary>
    public void TryOn(User copy, DateTimeOffset now)
    {
        switch (Kind)
        {
            case BulkKind.AddRole:
                copy.Memberships.Add(new Membership { RoleId = RoleId, JoinedAt = now });
                break;
            case BulkKind.RemoveRole:
                copy.Memberships.RemoveAll(membership => membership.RoleId == RoleId);
                break;
            case BulkKind.Extend:
                copy.ExtensionUntil = Until;
                break;
        }
    }

    private bool IsInRole(User user) => user.Memberships.Exists(membership => membership.RoleId == RoleId);
}
