using System.Collections.Concurrent;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <param name="Version">It rises with each change.</param>
/// <param name="From">Null if the rule demands no factor.</param>
internal sealed record Rule(double Version, double? From);

/// <summary>A complete copy of the roster.</summary>
internal sealed record Roster
{
    private readonly Rule? _strictestOfRoles;

    /// <summary>Changes are made in place, and later copies share it.</summary>
    public ConcurrentDictionary<Guid, RosterEntry> Accounts { get; init; } = new();

    public Dictionary<string, Rule> Rules
    {
        get;
        init => (field, _strictestOfRoles) = (value, StrictestOfRoles(value));
    } = [];

    /// <summary>The void time for all users.</summary>
    public double Void { get; init; }

    public string? Cursor { get; init; }

    /// <summary>When it was asked for, by the app's clock.</summary>
    public DateTimeOffset AskedAt { get; init; }

    public RosterEntry EntryOf(UserFacts user) => Accounts.TryGetValue(user.Key, out var entry) ? entry : default;

    public Rule? RuleNamed(string name) => name == RuleNames.AnyRole ? _strictestOfRoles : Rules.GetValueOrDefault(name);

    /// <summary>The earliest date of the user's rules and the app's own.</summary>
    public double? DeadlineOf(UserFacts user)
    {
        var earliest = user.RequiredFrom;
        foreach (var name in user.Rules)
        {
            if (RuleNamed(name.Text)?.From is { } from)
            {
                earliest = Math.Min(from, earliest ?? from);
            }
        }

        return earliest;
    }

    private static Rule? StrictestOfRoles(Dictionary<string, Rule> rules)
    {
        var ofRoles = rules.Where(rule => RuleNames.IsOfARole(rule.Key)).Select(rule => rule.Value).ToList();
        return ofRoles is [] ? null : new Rule(ofRoles.Max(rule => rule.Version), ofRoles.Min(rule => rule.From));
    }
}
