using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Testing;

/// <summary>Takes the server's place in an app's own tests. Add it with <c>AddTwoFactorStandIn</c>, and get it from the app's services.</summary>
public sealed class TwoFactorStandIn
{
    private const string Url = "http://two-factor-stand-in.invalid";
    private const string HandOffUrl = Url + "/second-step?handoff=";

    private readonly IServiceProvider _services;

    internal TwoFactorStandIn(IServiceProvider services) => _services = services;

    private StandInRoster Roster => _services.GetRequiredService<StandInRoster>();

    /// <summary>From now on that user's sessions are held until they pass the second step.</summary>
    public Task GiveFactorAsync(string userId) =>
        ChangeAsync(userId, entry => entry with { Stamp = Roster.Tick(), Status = entry.Status | AccountStatus.Authenticator, BackupCodesLeft = 10 });

    /// <summary>As an admin's "End sessions" does.</summary>
    public Task EndSignInsAsync(string userId) => ChangeAsync(userId, entry => entry with { Stamp = Roster.Tick(), Void = Roster.Now });

    /// <summary>As an admin's "Disable" does.</summary>
    public Task DisableAsync(string userId) => ChangeAsync(userId, entry => entry with { Stamp = Roster.Tick(), Status = entry.Status | AccountStatus.Disabled });

    /// <summary>Makes the user one whom the server has never heard of.</summary>
    public Task ForgetAsync(string userId) => ChangeAsync(userId, _ => default);

    /// <summary>Has a signed-in client give an authenticator's code, which lets a held session in and passes a step-up.</summary>
    /// <param name="client">It must keep cookies, and have the app as its base address.</param>
    /// <param name="path">Where the trip begins. For tokens, give what <c>BeginSecondStep</c> returned.</param>
    public async Task PassSecondStepAsync(HttpClient client, string path = "_twofactor/step-up")
    {
        var options = _services.GetRequiredService<TwoFactorOptions>();
        var server = new TokenSigner(Url, options.ClientId, options.Key);
        var (left, departure) = await OpenAsync(client, new Uri(path, UriKind.Relative));
        if (departure?.StartsWith(HandOffUrl, StringComparison.Ordinal) != true)
        {
            throw new InvalidOperationException($"Opening {path} started no second step. Is this client signed in, and does it keep cookies?");
        }

        var handOff = await server.ReadAsync<HandOff>(HandOff.Type, departure[HandOffUrl.Length..]);
        var yes = new Verdict
        {
            Nonce = handOff.Nonce,
            Sub = handOff.Sub,
            Outcome = Verdict.Yes,
            Proof = "authenticator",
            AuthTime = Roster.Now,
            Stamp = Roster[handOff.Sub].Stamp,
            RulesAt = 0,
        };
        var (_, onward) = await OpenAsync(client, new Uri(left, $"back?verdict={server.Sign(Verdict.Type, yes, Roster.Now)}"));
        if (onward is null)
        {
            throw new InvalidOperationException("The app refused the stand-in's verdict. Its log says why.");
        }
    }

    internal static void Configure(TwoFactorOptions options) => (options.Url, options.ClientId, options.Key) = (Url, "tests", RandomTokens.New() + RandomTokens.New());

    /// <summary>Returns the URL that answered, and where its page leads.</summary>
    private static async Task<(Uri Url, string? LeadsTo)> OpenAsync(HttpClient client, Uri url)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { { "Sec-Fetch-Mode", "navigate" }, { "Sec-Fetch-Site", "same-origin" } } };
        using var answer = await client.SendAsync(request);
        var refresh = answer.Headers.TryGetValues("Refresh", out var values) ? values.First() : null;
        return (request.RequestUri!, refresh?.Split("url=", 2)[1]);
    }

    private Task ChangeAsync(string userId, Func<RosterEntry, RosterEntry> change)
    {
        Roster[userId] = change(Roster[userId]);
        return _services.GetRequiredService<RosterKeeper>().RefreshNowAsync();
    }
}
