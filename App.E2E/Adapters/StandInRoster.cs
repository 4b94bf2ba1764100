using System.Buffers.Text;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>A roster as a list of changes. A cursor is this roster's id and a place in that list, so a new roster is sent whole.</summary>
internal sealed class StandInRoster
{
    private readonly string _id = Guid.NewGuid().ToString("N");
    private readonly List<(string Key, RosterEntry? Entry)> _changes = [];
    private readonly JsonObject _rules = [];
    private int _rulesVersion;

    public double Void { get; set; }

    /// <summary>The latest version of any rule, as a verdict gives it.</summary>
    public double RulesAt { get; private set; }

    public int PageSize { get; set; } = 10_000;

    /// <summary>By the user's id. Null is no entry.</summary>
    public RosterEntry? this[string sub]
    {
        get => _changes.FindLast(change => change.Key == KeyOf(sub)).Entry;
        set => SetByKey(KeyOf(sub), value);
    }

    public void SetByKey(string key, RosterEntry? entry) => _changes.Add((key, entry));

    /// <param name="from">Null if it demands no factor.</param>
    public void SetRule(string name, double version, double? from)
    {
        _rules[name] = new JsonObject { ["version"] = version, ["from"] = from };
        RulesAt = Math.Max(RulesAt, version);
        _rulesVersion++;
    }

    public void RemoveRule(string name)
    {
        _rules.Remove(name);
        _rulesVersion++;
    }

    /// <summary>The roster's own claims in the answer to that cursor.</summary>
    public JsonObject After(string? cursor)
    {
        var parts = cursor?.Split('.') ?? [""];
        var isWhole = parts[0] != _id;
        var start = isWhole ? 0 : int.Parse(parts[1], CultureInfo.InvariantCulture);
        var end = Math.Min(start + PageSize, _changes.Count);
        var accounts = new JsonObject();
        foreach (var (key, entry) in _changes[start..end])
        {
            accounts[key] = entry is null ? null : new JsonArray(entry.Stamp, entry.Void, entry.Spared, entry.Status, 10);
        }

        var answer = new JsonObject
        {
            ["cursor"] = $"{_id}.{end}.{_rulesVersion}",
            ["whole"] = isWhole,
            ["more"] = end < _changes.Count,
            ["void"] = Void,
            ["accounts"] = accounts,
        };
        if (isWhole || parts[2] != $"{_rulesVersion}")
        {
            answer["rules"] = _rules.DeepClone();
        }

        return answer;
    }

    private static string KeyOf(string sub) => Base64Url.EncodeToString(SHA256.HashData(Encoding.UTF8.GetBytes($"shop:{sub}")).AsSpan(0, 16));
}
