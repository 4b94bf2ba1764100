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

    /// <summary>Null if it would do something to this user. An extension never cuts a longer one short.</summary>
    public BulkSkip? WhyNotFor(UserFactors factors, Policy policy, DateTimeOffset now)
    {
        var (user, demand) = (factors.User, policy.UnmetBy(factors, now));
        return Kind switch
        {
            BulkKind.AddRole or BulkKind.RemoveRole when user.IsLinked => BulkSkip.RolesAreTheClients,
            BulkKind.AddRole when IsInRole(user) => BulkSkip.HasRole,
            BulkKind.RemoveRole when !IsInRole(user) => BulkSkip.LacksRole,
            BulkKind.Extend when user.IsStaff => BulkSkip.IsStaff,
            BulkKind.Extend or BulkKind.Remind when demand is null => BulkSkip.NothingToSetUp,
            BulkKind.Extend when demand?.Deadline >= Until => BulkSkip.DeadlineIsLater,
            BulkKind.Remind when !user.IsActive => BulkSkip.Inactive,
            BulkKind.Remind when user.Email is null => BulkSkip.NoAddress,
            BulkKind.InviteAgain when !user.AwaitsInvitation => BulkSkip.NotInvited,
            _ => null,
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
