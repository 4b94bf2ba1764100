using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>What an app is told about its user, and what its rules are held against.</summary>
/// <param name="Groups">The user's roles, with <c>Admins</c> for an admin.</param>
internal sealed record AppIdentity(Guid Id, string Email, string Name, List<string> Groups, string? ExternalId, string? Username)
{
    public bool HasSecondFactor { get; init; }

    /// <inheritdoc cref="Actor.ProvedSecondFactor"/>
    public bool ProvedSecondFactor { get; init; }

    /// <inheritdoc cref="Actor.ProvedWith"/>
    public ProofKind? ProvedWith { get; init; }

    /// <summary>Null also for an app cookie that is older than the proof.</summary>
    public DateTimeOffset? ProvedAt { get; init; }

    public static async Task<AppIdentity> OfAsync(AppDb db, User user)
    {
        var roles = await db.Memberships.Where(m => m.UserId == user.Id).OrderBy(m => m.Role.NameKey).Select(m => m.Role.Name).ToListAsync();
        List<string> groups = user.IsAdmin ? ["Admins", .. roles] : roles;
        return new AppIdentity(user.Id, user.Email, user.Name, groups, user.ExternalId, user.Username);
    }

    public static async Task<AppIdentity> OfAsync(AppDb db, Actor actor) => await OfAsync(db, actor.User) with
    {
        HasSecondFactor = actor.HasSecondFactor,
        ProvedSecondFactor = actor.ProvedSecondFactor,
        ProvedWith = actor.ProvedWith,
        ProvedAt = actor.ProvedAt,
    };

    /// <summary>As it was proved when the cookie was issued, so that a copy of one shares in no later proof.</summary>
    public AppIdentity AsProvedFor(AppSession cookie) => this with
    {
        ProvedSecondFactor = ProvedSecondFactor && cookie.ProvedWith is not (null or ProofKind.Password),
        ProvedWith = cookie.ProvedWith,
        ProvedAt = cookie.ProvedWith is not null && cookie.CreatedAt >= ProvedAt ? ProvedAt : null,
    };

    public bool HasRoleFor(PathRule rule) => rule.Roles.Contains("everyone") || rule.Roles.Overlaps(Groups.Select(User.KeyOf));
}
