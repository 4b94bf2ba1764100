using TwoFactorBlazor.Components.Common.Tabs;
using TwoFactorBlazor.Features;

namespace TwoFactorBlazor.Components.Common.Factors;

/// <summary>Has the browser ask for a passkey, and names what came of it.</summary>
internal sealed class PasskeyPrompt(TabBrowser browser, OutageGuard outages, TimeProvider clock)
{
    // A challenge lasts ten minutes, and a prompt may be open for five.
    private static readonly TimeSpan _keepsFor = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan _renewEvery = TimeSpan.FromMinutes(4);

    /// <summary>
    /// Fetches options before they are needed. With them in its <c>data-passkey</c>, a button opens the prompt within
    /// the click, which older Safari insists on. Null if that is refused: the press will then say why.
    /// </summary>
    public async Task<PreparedPasskey?> PrepareAsync(Func<Task<Result>> begin)
    {
        var options = await outages.TryAsync(begin) as Result<string>;
        if (options is null || options.IsRefused(out _, out var json))
        {
            return null;
        }

        return new PreparedPasskey(json, clock.GetUtcNow() + _keepsFor);
    }

    /// <summary>Calls back each time that what was prepared is about to be too old.</summary>
    public ITimer WhenGettingOld(Action callback) => clock.CreateTimer(_ => callback(), null, _renewEvery, _renewEvery);

    /// <summary>Waits for the prompt that the click opened, or else opens one now.</summary>
    public async Task<Result<string>> AskAsync(PreparedPasskey? prepared, Func<Task<Result>> begin)
    {
        if (prepared is not null && prepared.GoodUntil > clock.GetUtcNow())
        {
            return await CallAsync("ask", prepared.Options, TimeSpan.FromMinutes(6));
        }

        var begun = await begin();
        if (((Result<string>)begun).IsRefused(out var refusal, out var options))
        {
            return refusal;
        }

        return await CallAsync("ask", options, TimeSpan.FromMinutes(6));
    }

    /// <summary>Offers passkeys under the Email field and waits, rather than open a dialog.</summary>
    public Task<Result<string>> OfferAsync(PreparedPasskey prepared) =>
        CallAsync("offer", prepared.Options, TimeSpan.FromDays(1));

    private async Task<Result<string>> CallAsync(string function, string options, TimeSpan patience) =>
        await browser.AskAsync<string>($"twofactor.passkeys.{function}", patience, options) switch
        {
            ['{', ..] answer => answer,
            "InvalidStateError" => Reason.PasskeyAlreadyAdded,
            "SecurityError" => Reason.PasskeyWrongAddress,
            "NotSupportedError" => Reason.PasskeysUnsupported,
            "NotAllowedError" or "AbortError" or null => Reason.PasskeyCancelled,
            _ => Reason.PasskeyFailed,
        };
}

/// <param name="Options">For the browser, as JSON.</param>
internal sealed record PreparedPasskey(string Options, DateTimeOffset GoodUntil);
