using System.Buffers.Text;
using System.Text.Json.Nodes;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>The fixed examples that the protocol's page gives to those who write an adapter.</summary>
public sealed class ProtocolExampleTests : SecondStepTest
{
    private static readonly JsonNode _examples = JsonNode.Parse(Docs("examples/second-step.json"))!;

    private protected override (string, string?)[] Settings => [.. ClientApp.Settings(0, "shop"), ("Clients:0:Key", Example("key")), ("Clients:0:Url", "https://shop.example.com")];

    [Fact]
    public async Task The_hand_off_on_the_page_earns_a_verdict_like_the_one_there()
    {
        Shop.Key = Example("key");

        var trip = await Shop.SendAsync(NewBrowser(), Example("handOff"), ClaimsOf(Example("handOff")));

        Assert.Equal((long)_examples["now"]!, Seconds);
        Assert.Equal(
            ClaimsOf(Example("verdict")).Select(claim => claim.Key).Order(),
            ClaimsOf(trip.Verdict!.Token).Select(claim => claim.Key).Append("auth_time").Order());
        Assert.Equal("authenticator", Shop.Accept(Example("verdict"), ClaimsOf(Example("handOff"))).Proof);
    }

    [Fact]
    public void The_roster_has_the_keys_and_one_of_the_rule_names_that_an_adapter_works_out()
    {
        Assert.All(_examples["accountKeys"]!.AsObject(), example =>
            Assert.Equal((string?)example.Value, Subjects.RosterKey("shop", Subjects.Canonical(example.Key))));
        Assert.All(_examples["ruleNames"]!.AsObject(), example =>
            Assert.NotEmpty(RoleNames.InRoster(RoleNames.Of(example.Key)!).Intersect(example.Value!.AsArray().Select(name => (string)name!))));
    }

    private static string Docs(string name) => File.ReadAllText(Path.Combine(Tools.Checkout, "docs", name));

    private static string Example(string name) => (string)_examples[name]!;

    private static JsonObject ClaimsOf(string token) => JsonNode.Parse(Base64Url.DecodeFromChars(token.Split('.')[1]))!.AsObject();
}
