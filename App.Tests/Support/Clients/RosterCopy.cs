using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TwoFactorBlazor.Features.SecondStep.Rosters;

namespace TwoFactorBlazor.Tests.Support.Clients;

internal sealed record Entry(decimal Stamp, decimal Void, string? Spared, int Status, int BackupCodes);

internal enum Judgement
{
    SignedOut,
    Held,
    Passes,
}

/// <summary>An adapter's copy of the roster, and how it judges a session by it. It goes by the protocol's page, not by our code.</summary>
internal sealed class RosterCopy(Site site, ClientApp client)
{
    private string? _cursor;

    public Dictionary<string, Entry> Accounts { get; } = [];

    public JsonObject Rules { get; private set; } = [];

    public decimal Void { get; private set; }

    /// <summary>Those of the last refresh.</summary>
    public List<JsonNode> Answers { get; } = [];

    public Task<RosterAnswer> AskAsync(object? changes = null) => site.Get<RosterDownloads>()
        .AnswerAsync(client.Sign(client.Envelope(new { cursor = _cursor }, changes), ClientApp.HeaderOf("roster-request+jwt")));

    public async Task<RosterCopy> RefreshAsync()
    {
        Answers.Clear();
        while (Answers.Count == 0 || (bool)Answers[^1]["more"]!)
        {
            var nonce = $"{Guid.NewGuid()}";
            var answer = await AskAsync(new { nonce });
            Assert.True(answer.Refusal is null, answer.Body);
            Take(client.Accept(answer.Body, "roster+jwt"));
            Assert.Equal(nonce, (string?)Answers[^1]["nonce"]);
        }

        return this;
    }

    /// <summary>Also asserts that the changes have brought it to just what a new copy would have.</summary>
    public async Task<RosterCopy> RefreshAndCompareAsync(params string[] subs)
    {
        await RefreshAsync();
        var fresh = await new RosterCopy(site, client).RefreshAsync();
        Assert.Equal(subs.Select(fresh.EntryOf), subs.Select(EntryOf));
        Assert.Equal(fresh.Void, Void);
        return this;
    }

    public Entry? EntryOf(string sub)
    {
        var id = Guid.TryParse(sub, out var uuid) ? $"{uuid:D}" : sub;
        return Accounts.GetValueOrDefault(Base64Url.EncodeToString(SHA256.HashData(Encoding.UTF8.GetBytes($"{client.Id}:{id}")).AsSpan(0, 16)));
    }

    /// <summary>A session that has just given the password.</summary>
    public Judgement Judge(Customer customer) => Judge(customer.Claims());

    public Judgement Judge(Customer customer, Verdict mark) => Judge(customer.Claims(mark.Session), mark);

    /// <param name="session">What its hand-off would say.</param>
    public Judgement Judge(JsonObject session, Verdict? mark = null)
    {
        var entry = EntryOf((string)session["sub"]!) ?? new Entry(0, 0, null, 0, 0);
        var signedInAt = (decimal)session["signed_in_at"]!;
        if (entry.Status >= 8 || signedInAt < Void || (signedInAt < entry.Void && (string?)session["sid"] != entry.Spared))
        {
            return Judgement.SignedOut;
        }

        if (mark is not null && IsGood(mark, entry, session))
        {
            return Judgement.Passes;
        }

        var dates = RulesOf(session).Select(name => (decimal?)Rules[name]!["from"]).Append((decimal?)session["required_from"]);
        var mayBeLostPhone = entry.Void > 0 && !((decimal?)session["auth_time"] >= entry.Void);
        return entry.Status > 0 || dates.Any(date => date <= client.Now) || mayBeLostPhone ? Judgement.Held : Judgement.Passes;
    }

    private bool IsGood(Verdict mark, Entry entry, JsonObject session)
    {
        var judgedUnder = RulesOf(mark.HandOff).Where(name => (decimal)Rules[name]!["version"]! <= (decimal)mark.Claims["rules_at"]!);
        var knewDeadline = session["required_from"] is null || (decimal?)session["required_from"] >= (decimal?)mark.HandOff["required_from"];
        return mark.Stamp >= entry.Stamp && !(mark.Until <= client.Now) && !RulesOf(session).Except(judgedUnder).Any() && knewDeadline;
    }

    private IEnumerable<string> RulesOf(JsonObject session)
    {
        var roles = session["roles"]?.Deserialize<string[]>()?.Select(role => $"role:{role.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant()}");
        return Rules.Select(rule => rule.Key).Where(name => name == "everyone" || roles?.Contains(name) != false);
    }

    private void Take(JsonNode answer)
    {
        Answers.Add(answer);
        if ((bool)answer["whole"]!)
        {
            Accounts.Clear();
        }

        (_cursor, Void, Rules) = ((string)answer["cursor"]!, (decimal)answer["void"]!, answer["rules"]?.AsObject() ?? Rules);
        foreach (var (key, value) in answer["accounts"]!.AsObject())
        {
            Accounts.Remove(key);
            if (value is not null)
            {
                Accounts[key] = new Entry((decimal)value[0]!, (decimal)value[1]!, (string?)value[2], (int)value[3]!, (int)value[4]!);
            }
        }
    }
}
