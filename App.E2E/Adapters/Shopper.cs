using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>A browser at a sample shop.</summary>
internal sealed partial class Shopper(SampleShop shop, string serverUrl, TimeProvider clock) : PlainBrowser(new Uri(shop.Url), serverUrl, clock)
{
    public const string Nobody = "nobody";

    /// <summary>Whom the front page greets when a script fetches it.</summary>
    public async Task<string> WhoAsync() => Greeted(await FetchAsync("/"));

    /// <summary>The same for a page load.</summary>
    public async Task<string> WhoseHomeAsync() => Greeted(await OpenAsync("/"));

    /// <summary>Posts a form, with the token against forgery that the login page has.</summary>
    public async Task<Reply> SubmitAsync(string url, params (string Name, string Value)[] typed)
    {
        var token = Token().Match((await FetchAsync("/login")).Body).Groups;
        using var form = new FormUrlEncodedContent(
            typed.Append((Name: token[1].Value, token[2].Value)).Select(field => KeyValuePair.Create(field.Name, field.Value)));
        return await SendAsync(HttpMethod.Post, url, form, ["Sec-Fetch-Mode: navigate"]);
    }

    public Task<Reply> GivePasswordAsync(string email = SampleShop.Max, string postTo = "/login", string remember = "") =>
        SubmitAsync(postTo, ("email", email), ("username", email), ("password", Steps.Password), ("remember", remember));

    /// <summary>Gives the password and opens a page, which sends the browser off.</summary>
    public async Task<Reply> SetOutAsync(string email = SampleShop.Max)
    {
        await GivePasswordAsync(email);
        return await OpenAsync("/");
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

    private static string Greeted(Reply reply) => Greeting().Match(reply.Body) is { Success: true } match ? match.Groups[1].Value : Nobody;

    [GeneratedRegex(@"Hello, (\w+)")]
    private static partial Regex Greeting();

    [GeneratedRegex("""<input[^>]* name="(csrfmiddlewaretoken|__RequestVerificationToken)"[^>]* value="([^"]+)""")]
    private static partial Regex Token();
}
