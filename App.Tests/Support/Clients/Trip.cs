using System.Text.Json.Nodes;
using System.Web;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Support.Clients;

/// <summary>A tab that a client has sent to us.</summary>
internal sealed class Trip
{
    private readonly Site _site;
    private readonly ClientApp _client;
    private readonly JsonObject _handOff;
    private string? _ending;

    public Trip(Site site, ClientApp client, Browser browser, JsonObject handOff, string url)
    {
        (_site, _client, _handOff) = (site, client, handOff);
        GoTo(url);
        Key = VisitKey.Parse(Parameter("visit"));
        Tab = Key is null ? browser : browser.In(Key);
    }

    public VisitKey? Key { get; }

    /// <summary>What the session that set out says of itself, with no mark.</summary>
    public object Session => new { sid = _handOff["sid"], signed_in_at = _handOff["signed_in_at"], auth_time = _handOff["auth_time"] };

    /// <summary>The browser, within the visit.</summary>
    public Browser Tab { get; }

    public string Url { get; private set; } = "";

    public Verdict? Verdict { get; private set; }

    /// <summary>The proof of a yes, the outcome of another verdict, why it was stopped, or else the page that it is on.</summary>
    public string Outcome => Verdict?.Proof ?? _ending ?? Parameter("why") ?? Url.Split('?')[0];

    public string? Parameter(string name) => HttpUtility.ParseQueryString(Url.Split('?', 2)[^1])[name];

    public Task<Result<FactorPassed>> GiveAsync(Answer answer, bool trust = false) =>
        _site.CallAsync((VisitCodeStep step) => step.SubmitAnswerAsync(Tab, answer, trust));

    public async Task<Answer> SignWithAsync(SecurityKey key) =>
        key.Sign(await _site.CallAsync((Reauthentication proof) => proof.BeginPasskeyAsync(Tab)));

    /// <returns>The <see cref="Outcome"/>.</returns>
    public async Task<string> GoOnAsync() => GoTo(await _site.CallAsync((Visits visits) => visits.GoOnAsync(Tab)));

    public async Task<string> CancelAsync() => GoTo(await _site.CallAsync((Visits visits) => visits.CancelAsync(Tab)));

    /// <summary>As a button of the page that has stopped it does.</summary>
    public string LeaveStop(Func<StoppedTrips, string, string> press) => GoTo(press(_site.Get<StoppedTrips>(), Parameter("trip")!));

    /// <summary>As the button on that page does.</summary>
    public async Task<string> LeaveForNewSignInAsync(string page)
    {
        var cause = page.StartsWith(Paths.TurnOff, StringComparison.Ordinal) ? SignInCause.TurnOff : SignInCause.Change;
        return GoTo(await _site.CallAsync((Visits visits) => visits.SendForNewSignInAsync(Tab, page, cause)));
    }

    /// <summary>Gives a right answer, and goes back to the client.</summary>
    public async Task<Verdict> PassAsync(Answer answer, bool trust = false)
    {
        await GiveAsync(answer, trust).Succeeds();
        return await FinishAsync();
    }

    public async Task<Verdict> FinishAsync()
    {
        await GoOnAsync();
        Assert.True(Verdict is not null, $"No verdict, but {Url}");
        return Verdict;
    }

    private string GoTo(string url)
    {
        Url = url;
        var isBack = url.StartsWith($"{_handOff["origin"]}/_twofactor/back?verdict=", StringComparison.Ordinal);
        var verdict = isBack ? _client.Accept(Parameter("verdict")!, _handOff) : null;
        _ending = (string?)verdict?.Claims["outcome"];
        Verdict = _ending == "yes" ? verdict : null;
        return Outcome;
    }
}
