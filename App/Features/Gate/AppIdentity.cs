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

    /// <summary>What the session had been given when the app's cookie was issued.</summary>
    public Given Given { get; init; } = new();

    public bool ProvedSecondFactor => Given.Factor is not null;

    /// <summary>When the password, and any second factor, were given. Null on trust, and for a cookie that is older than the proof.</summary>
    public DateTimeOffset? ProvedAt { get; init; }

    public static async Task<AppIdentity> OfAsync(AppDb db, User user)
    {
        var roles = await db.Memberships.Where(m => m.UserId == user.Id).OrderBy(m => m.Role.NameKey).Select(m => m.Role.Name).ToListAsync();
        List<string> groups = user.IsAdmin ? ["Admins", .. roles] : roles;
        return new AppIdentity(user.Id, user.LoginName, user.Name, groups, user.ExternalId, user.Username);
    }

    /// <summary>As it was proved when the cookie was issued, so that a copy of one shares in no later proof.</summary>
    public static async Task<AppIdentity> OfAsync(AppDb db, Actor actor, Given atIssue) => await OfAsync(db, actor.User) with
    {
        HasSecondFactor = actor.HasSecondFactor,
        Given = atIssue,
        ProvedAt = !atIssue.RestsOnTrust && atIssue.FirstFactorAt == actor.Given.FirstFactorAt ? atIssue.FirstFactorAt : null,
    };

    public bool HasRoleFor(PathRule rule) => rule.Roles.Contains("everyone") || rule.Roles.Overlaps(Groups.Select(User.KeyOf));
}
