using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>A browser at a sample shop. Its verdicts fit the roster as the server has it now.</summary>
internal sealed partial class Shopper(string shopUrl, string serverUrl, TimeProvider clock, Func<StandInRoster>? roster = null)
    : PlainBrowser(new Uri(shopUrl), serverUrl, clock)
{
    public const string Nobody = "nobody";

    private const int MostSteps = 6;

    public static string Greeted(Reply reply) => Greeting().Match(reply.Body) is { Success: true } match ? match.Groups[1].Value : Nobody;

    /// <summary>The names and values of a page's hidden fields.</summary>
    public static (string Name, string Value)[] HiddenFields(Reply page) =>
        [.. HiddenInput().Matches(page.Body).Select(input => (Attribute(input.Value, "name"), Attribute(input.Value, "value"))).Distinct()];

    public static string Attribute(string tag, string name) => WebUtility.HtmlDecode(Regex.Match(tag, $"\\s{name}=\"([^\"]*)\"").Groups[1].Value);

    /// <summary>Whom the front page greets when a script fetches it.</summary>
    public async Task<string> WhoAsync() => Greeted(await FetchAsync("/"));

    /// <summary>The same for a page load.</summary>
    public async Task<string> WhoseHomeAsync() => Greeted(await OpenAsync("/"));

    /// <summary>By a script's request, which starts no trip.</summary>
    public async Task<Standing> StandingAsync()
    {
        var reply = await FetchAsync("/");
        Assert.InRange(reply.Status, 200, 499);
        if (Greeted(reply) != Nobody)
        {
            return Standing.Passes;
        }

        return reply.Headers.ContainsKey("TwoFactor-Location") ? Standing.Held : Standing.SignedOut;
    }

    public async Task<Reply> PostFormAsync(string url, IEnumerable<(string Name, string Value)> fields, string from = "same-origin")
    {
        using var form = new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));
        return await SendAsync(HttpMethod.Post, url, form, [AcceptsPages, "Sec-Fetch-Mode: navigate", "Sec-Fetch-Dest: document", $"Sec-Fetch-Site: {from}"]);
    }

    /// <summary>Posts a form, with the token against forgery that the login page has.</summary>
    public async Task<Reply> SubmitAsync(string url, params (string Name, string Value)[] typed) =>
        await PostFormAsync(url, [.. typed, .. HiddenFields(await FetchAsync("/login"))]);

    public Task<Reply> GivePasswordAsync(string email = SampleShop.Max, string postTo = "/login", string remember = "", string password = Steps.Password) =>
        SubmitAsync(postTo, ("email", email), ("username", email), ("password", password), ("remember", remember));

    /// <summary>Gives the password and opens a page, which sends the browser off.</summary>
    public async Task<Reply> SetOutAsync(string email = SampleShop.Max)
    {
        await GivePasswordAsync(email);
        return await OpenAsync("/");
    }

    /// <summary>Opens the front page, and brings back a yes if that sends the browser off.</summary>
    public async Task PassAsync(Action<JsonObject>? change = null)
    {
        var left = await OpenAsync("/");
        if (left.IsDeparture)
        {
            await ComeBackAsync(left, change);
        }
    }

    /// <summary>Follows an adapter that asks for the same URL again, in case a cookie was left out.</summary>
    public async Task<Reply> ArriveAsync(string url)
    {
        var reply = await OpenAsync(url, "cross-site");
        for (var asked = 0; asked < 2 && reply.Location?.EndsWith("again=1", StringComparison.Ordinal) == true; asked++)
        {
            reply = await OpenAsync(reply.Location);
        }

        return reply;
    }

    /// <summary>Opens a page and follows where it leads, as far as the shop goes.</summary>
    public async Task<(string Path, Reply Reply)> LandAsync(string url, string from = "same-origin")
    {
        var reply = await OpenAsync(url, from);
        for (var step = 0; reply.Location is not null && !reply.IsDeparture; step++)
        {
            Assert.True(step < MostSteps, $"The shop goes round in circles at {reply.Location}.");
            var next = new Uri(new Uri(shopUrl), reply.Location);
            Assert.Equal(new Uri(shopUrl).Port, next.Port);
            url = next.PathAndQuery;
            reply = await OpenAsync(url);
        }

        return (url.Split('?')[0], reply);
    }

    protected override (double Stamp, double RulesAt) VersionsFor(string sub, double now) =>
        roster is null ? base.VersionsFor(sub, now) : (roster()[sub]?.Stamp ?? 0, roster().RulesAt);

    [GeneratedRegex(@"Hello, (\w+)")]
    private static partial Regex Greeting();

    [GeneratedRegex("""<input[^>]* type="hidden"[^>]*>""")]
    private static partial Regex HiddenInput();
}
