using System.Text.Json.Nodes;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;

namespace TwoFactorBlazor.E2E.Adapters;

// The directory, which only the server may read.
public abstract partial class AdapterRules
{
    private const string Users = "/_twofactor/users";

    [Fact]
    public async Task The_directory_gives_what_a_hand_off_would_in_full_but_for_the_passwords_version()
    {
        var deadline = In(Day);
        await SaveMaxAsync(Customer.Max with { Roles = Customer.LongNames, Organisations = ["Acme"], RequiredFrom = deadline });

        var users = (await DirectoryPageAsync(limit: 10))["users"]!.AsArray();

        Assert.Equal([MaxId, EveId], users.Select(user => (string)user!["sub"]!).Order());
        var max = users.Single(user => (string?)user!["sub"] == MaxId)!;
        Assert.Equal((Max, "Acme", null), ((string?)max["email"], (string?)max["orgs"]![0]!["id"], max["password_version"]));
        Assert.Equal(deadline.ToUnixTimeSeconds(), (double)max["required_from"]!);
        Assert.Empty(Customer.LongNames.Except(Texts(max["roles"])));
    }

    [Fact]
    public async Task The_directory_lists_everyone_once_page_by_page_even_if_the_last_user_of_a_page_is_deleted()
    {
        List<Customer> customers = [.. Enumerable.Range(1, 12).Select(id => new Customer($"{id}", $"user{id}@example.com", $"User {id}"))];
        var ids = customers.ConvertAll(customer => customer.Id);
        List<string> listed = [];
        await Shop.SaveAsync([.. customers]);

        while ((await DirectoryPageAsync(limit: 5, after: listed.LastOrDefault()))["users"]!.AsArray() is { Count: > 0 } page)
        {
            Assert.InRange(page.Count, 1, Math.Min(5, ids.Count - listed.Count));
            listed.AddRange(page.Select(user => (string)user!["sub"]!));
            customers.RemoveAll(customer => customer.Id == listed[^1]);
            await Shop.SaveAsync([.. customers]);
        }

        Assert.Equal(ids.Order(), listed.Order());
    }

    [Fact]
    public async Task The_directory_with_a_limit_of_zero_tells_the_origin_and_the_shops_own_clock()
    {
        Rig.Clock.PutShopAhead(TimeSpan.FromMinutes(10));
        await RefreshAsync();

        var page = await DirectoryPageAsync(limit: 0);

        Assert.Empty(page["users"]!.AsArray());
        Assert.Equal((Shop.Url, Now + 600, Now), ((string?)page["origin"], (double?)page["clock"], (double?)page["iat"]));
    }

    [Theory]
    [InlineData(-190)]
    [InlineData(70)]
    public async Task The_directory_answers_a_request_that_is_only_out_of_time_with_its_clock_and_no_users(int seconds)
    {
        var page = await DirectoryPageAsync(limit: 10, change: request =>
        {
            request["iat"] = Now + seconds;
            request["exp"] = Now + seconds + 120;
        });

        Assert.Equal(("clock", Now), ((string?)page["refusal"], (double?)page["clock"]));
        Assert.Empty(page["users"]?.AsArray() ?? []);
    }

    [Theory]
    [InlineData("key", "another key that is also long enough")]
    [InlineData("typ", "verdict+jwt")]
    [InlineData("iss", "https://other.example.com")]
    [InlineData("aud", "blog")]
    [InlineData("limit", "all")]
    public async Task The_directory_refuses_a_request_with_a_wrong_part_and_names_it(string part, string value)
    {
        var request = Server.Message("users-request+jwt", Guid.NewGuid().ToString(), new() { ["limit"] = 10 });
        request[part] = value;

        var reply = await NewShopper().SendAsync(HttpMethod.Get, Users, $"TwoFactor-Request: {PlainBrowser.Sign(request)}");

        Assert.InRange(reply.Status, 400, 499);
        Assert.Equal(part, reply.Headers["TwoFactor-Refusal"]);
        Assert.NotEmpty(reply.Body);
    }

    [Fact]
    public async Task The_directory_is_for_no_browser_signed_in_or_not()
    {
        foreach (var browser in new[] { NewShopper(), await MarkedAsync() })
        {
            var reply = await browser.OpenAsync(Users);

            Assert.InRange(reply.Status, 400, 499);
            Assert.Contains("TwoFactor-Refusal", reply.Headers);
        }
    }

    /// <summary>The claims of an answer that is signed, and tied to its request.</summary>
    private async Task<JsonObject> DirectoryPageAsync(int limit, string? after = null, Action<JsonObject>? change = null)
    {
        var nonce = Guid.NewGuid().ToString();
        var request = Server.Message("users-request+jwt", nonce, new() { ["limit"] = limit });
        if (after is not null)
        {
            request["after"] = after;
        }

        change?.Invoke(request);
        var reply = await NewShopper().SendAsync(HttpMethod.Get, Users, $"TwoFactor-Request: {PlainBrowser.Sign(request)}");

        Assert.True(reply.Status == 200 && PlainBrowser.IsSignedAs("users+jwt", reply.Body), $"{reply.Status}: {reply.Body}");
        Assert.DoesNotContain("Set-Cookie", reply.Headers);
        var page = PlainBrowser.ClaimsOf(reply.Body);
        Assert.Equal(("shop", Server.Url, nonce), ((string?)page["iss"], (string?)page["aud"], (string?)page["nonce"]));
        return page;
    }
}
