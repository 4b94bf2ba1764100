using System.Text.Json;

namespace TwoFactorBlazor.AspNetCore.Protocol;

internal sealed record RosterRequest(string? Cursor) : Message;

/// <summary>One answer to a request for the roster.</summary>
internal sealed record RosterPage : Message
{
    public string? Refusal { get; init; }

    public string? Cursor { get; init; }

    public bool Whole { get; init; }

    public bool More { get; init; }

    public double Void { get; init; }

    public Dictionary<string, Rule>? Rules { get; init; }

    public Dictionary<string, JsonElement>? Accounts { get; init; }

    /// <summary>Changes nothing unless every entry can be read.</summary>
    public Roster AppliedTo(Roster earlier)
    {
        var changes = (Accounts ?? []).Select(account => (Key: AccountKey.Parse(account.Key), Entry: EntryIn(account.Value))).ToList();
        var roster = Whole ? new Roster() : earlier;
        foreach (var (key, entry) in changes)
        {
            if (entry is null)
            {
                roster.Accounts.TryRemove(key, out _);
            }
            else
            {
                roster.Accounts[key] = entry.Value;
            }
        }

        return roster with { Rules = Rules ?? roster.Rules, Void = Void, Cursor = Cursor };
    }

    private static RosterEntry? EntryIn(JsonElement entry) => entry.ValueKind == JsonValueKind.Null
        ? null
        : new RosterEntry(entry[0].GetDouble(), entry[1].GetDouble(), entry[2].GetString(), (AccountStatus)entry[3].GetInt32(), entry[4].GetInt32());
}
