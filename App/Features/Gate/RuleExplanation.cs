using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>What <c>twofactor apps check</c> says: which rules hold for a URL, why, and what they mean for a user.</summary>
internal sealed class RuleExplanation(Database database, Settings settings, TimeProvider clock)
{
    /// <summary>In one place, because the command line and the page must say the same.</summary>
    public static string Describe(GuardedApp app, PathRule rule)
    {
        var roles = rule.Roles.Contains("everyone") ? "" : $", with a role of: {string.Join(", ", rule.Roles)}";
        return rule.Access switch
        {
            PathAccess.Public => "Public",
            PathAccess.SignedIn => $"Signed in{roles}",
            PathAccess.SecondFactor => $"Signed in with a second factor{roles}",
            _ when Admission.NeedsSecondFactor(app, rule) => $"A second factor from the last five minutes{roles}",
            _ => $"Proof from the last five minutes{roles}",
        };
    }

    /// <summary>The app of a URL, and the rest of that exactly as typed, or null.</summary>
    public (GuardedApp App, RequestPath Path)? Find(string url)
    {
        var options = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true };
        if (!Uri.TryCreate(url.Trim().Split('#')[0], options, out var parsed) || !parsed.IsAbsoluteUri)
        {
            return null;
        }

        var app = settings.Apps.FirstOrDefault(app => app.Key == GuardedApp.KeyOf(parsed));
        var target = parsed.PathAndQuery.StartsWith('/') ? parsed.PathAndQuery : $"/{parsed.PathAndQuery}";
        return app is null ? null : (app, RequestPath.Read(RequestPath.Escape(target)));
    }

    public static IEnumerable<string> Explain(GuardedApp app, RequestPath path)
    {
        yield return $"App: {app.Name}";
        if (path.IsOurs)
        {
            yield return "This path is ours. The app never sees it.";
            yield break;
        }

        if (path.Oddity is not null)
        {
            yield return $"The path is odd, since it has {path.Oddity}. It must satisfy every rule.";
        }

        foreach (var rule in app.RulesFor(path))
        {
            yield return $"Rule {rule.Pattern}: {Describe(app, rule)}.{Why(app, rule, path)}";
        }
    }

    /// <summary>What happens when this user opens the path, having just signed in with all that they have.</summary>
    public async Task<Result<string>> ExplainForAsync(GuardedApp app, RequestPath path, string typedEmail)
    {
        if (EmailAddress.Normalise(typedEmail).IsRefused(out var refusal, out var email))
        {
            return refusal;
        }

        await using var db = database.Open();
        var factors = await db.Users.SigningInAs(email).WithFactors().SingleOrDefaultAsync();
        if (factors is null)
        {
            return Reason.NoSuchUser;
        }

        var rules = app.RulesFor(path);
        if (rules.TrueForAll(rule => rule.IsPublic))
        {
            return "is let in, as anyone is.";
        }

        if (factors.User.DisabledAt is not null)
        {
            return "is refused: the account is disabled.";
        }

        var now = clock.GetUtcNow();
        var user = await AppIdentity.OfAsync(db, factors.User) with
        {
            HasSecondFactor = factors.HasSecondFactor,
            Given = Given.FirstFactor(now).AndFactor(factors.HasSecondFactor ? FactorKind.Passkey : null, now),
            ProvedAt = now,
        };
        var policy = await Policy.LoadAsync(db);
        return Admission.ObjectionTo(user, app, rules, now) switch
        {
            Reason.NoRoleForApp => "is refused: the account lacks the role.",
            Reason.AppNeedsSecondFactor => "is led to set up a second factor first.",
            _ when policy.UnmetBy(factors, now) is { } demand && demand.IsDue(now) => "is past a deadline, and is led to enrol first.",
            _ => "is let in, after giving any proof that the rule asks for.",
        };
    }

    private static string Why(GuardedApp app, PathRule rule, RequestPath path) => rule switch
    {
        _ when path.Oddity is not null => "",
        _ when rule == app.DefaultRule => " No rule names the path as it is spelt.",
        _ when rule.Names(path) => " It is the most specific that names the path.",
        _ => " The app may take the path for this one, so it must be satisfied too.",
    };
}
