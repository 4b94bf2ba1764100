using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>Holds a user against the rules for a path. Every proxy, the ticket and the pages ask here.</summary>
internal static class Admission
{
    /// <summary>Why the user may not open the path, or null.</summary>
    public static Reason? ObjectionTo(AppIdentity user, GuardedApp app, IEnumerable<PathRule> rules, DateTimeOffset now)
    {
        var closed = rules.Where(rule => !rule.IsPublic).ToList();
        if (!closed.TrueForAll(user.HasRoleFor))
        {
            return Reason.NoRoleForApp;
        }

        var needsSecondFactor = closed.Exists(rule => NeedsSecondFactor(app, rule));
        if (needsSecondFactor && !user.HasSecondFactor)
        {
            return Reason.AppNeedsSecondFactor;
        }

        if (needsSecondFactor && !user.ProvedSecondFactor)
        {
            return Reason.ProofTooOld;
        }

        var hasRecentProof = user.ProvedAt is { } provedAt && now - provedAt <= SessionGuard.ProofLifetime;
        if (closed.Exists(rule => rule.Access == PathAccess.RecentProof) && !hasRecentProof)
        {
            return Reason.ProofTooOld;
        }

        return null;
    }

    /// <summary>On a public path, a user is named only if some other path would let them in.</summary>
    public static bool IsKnownTo(GuardedApp app, AppIdentity user) => app.AllRules.Any(rule =>
        !rule.IsPublic && user.HasRoleFor(rule) && (user.ProvedSecondFactor || !NeedsSecondFactor(app, rule)));

    /// <summary>A path that is meant to be stricter is never weaker than the rest of its app.</summary>
    public static bool NeedsSecondFactor(GuardedApp app, PathRule rule) =>
        rule.Access == PathAccess.SecondFactor || (rule.Access == PathAccess.RecentProof && app.RequireSecondFactor);
}
