using System.Text.Json.Nodes;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Signs how a trip has ended. Each method gives the client's URL that takes the verdict.</summary>
internal sealed class Verdicts(TokenWriter tokens)
{
    /// <summary>Those who call it have checked that it is earned.</summary>
    /// <param name="dues">With all rules, loaded after the client's record.</param>
    public string Yes(WayBack way, ClientRecord client, Dues dues, Given given)
    {
        var claims = new JsonObject
        {
            ["proof"] = given.Name ?? "none",
            ["stamp"] = TokenWriter.Seconds(Stamps.Of(dues.Account.User, dues.Account.HasSecondFactor)),
            ["rules_at"] = TokenWriter.Seconds(new[] { client.RulesVersion, dues.Policy.Version }.Max()),
        };
        if (given.FactorAt is { } givenAt)
        {
            claims["auth_time"] = TokenWriter.Seconds(givenAt);
        }

        if (dues.EnoughUntil(given) is { } end)
        {
            claims["until"] = TokenWriter.Seconds(end);
        }

        return UrlFor(way, "yes", claims);
    }

    public string Cancelled(WayBack way) => UrlFor(way, "cancelled", []);

    public string SignInAgain(WayBack way) => UrlFor(way, "sign_in_again", []);

    public string Ended(WayBack way) => UrlFor(way, "ended", []);

    private string UrlFor(WayBack way, string outcome, JsonObject claims)
    {
        claims["sub"] = way.Subject;
        claims["outcome"] = outcome;
        return way.To.Client.BackWith(tokens.Sign("verdict+jwt", way.To, claims));
    }
}
