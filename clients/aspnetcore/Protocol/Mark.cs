namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>What a hand-off told the server of the user's rules, and so what its verdict can answer for.</summary>
/// <param name="Rules">The digests of the rules' names.</param>
/// <param name="RequiredFrom">The app's own deadline.</param>
internal sealed record RulesTold(string[] Rules, double? RequiredFrom);

/// <summary>A yes, as a session keeps it.</summary>
internal sealed record Mark(double Stamp, string Proof, double? FactorGivenAt, double RulesAt, double? Until, RulesTold Told)
{
    public const string NoProof = "none";

    public bool IsGood(UserFacts user, RosterEntry entry, in RosterView roster)
    {
        var hasEnded = roster.Now >= Until;
        var hasEarlierDeadline = user.RequiredFrom < (Told.RequiredFrom ?? double.MaxValue);
        return Stamp >= entry.Stamp && !hasEnded && !hasEarlierDeadline && AnswersForEachRule(user, roster.Copy);
    }

    private bool AnswersForEachRule(UserFacts user, Roster roster)
    {
        foreach (var name in user.Rules)
        {
            if (roster.RuleNamed(name.Text) is { } rule && (rule.Version > RulesAt || Array.IndexOf(Told.Rules, name.Digest) < 0))
            {
                return false;
            }
        }

        return true;
    }
}
