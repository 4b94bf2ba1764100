using Microsoft.JSInterop;
using TwoFactorBlazor.Features;

namespace TwoFactorBlazor.Components.Shared;

/// <summary>Has the browser ask for a passkey, and names what came of it.</summary>
internal static class PasskeyPrompt
{
    /// <param name="autofill">Offer passkeys under the Email field and wait, rather than open a dialog.</param>
    public static async Task<Result<string>> AskForPasskeyAsync(
        this IJSRuntime browser, Result<string> options, bool autofill = false)
    {
        if (options.IsRefused(out var refusal, out var json))
        {
            return refusal;
        }

        try
        {
            return await browser.InvokeAsync<string?>(
                "twofactor.passkeys.ask",
                autofill ? TimeSpan.FromDays(1) : TimeSpan.FromMinutes(6),
                json,
                autofill) switch
            {
                ['{', ..] answer => answer,
                "InvalidStateError" => Reason.PasskeyAlreadyAdded,
                "SecurityError" => Reason.PasskeyWrongAddress,
                "NotSupportedError" => Reason.PasskeysUnsupported,
                _ => Reason.PasskeyCancelled,
            };
        }
        catch (Exception error) when (error is JSDisconnectedException or TaskCanceledException)
        {
            return Reason.PasskeyCancelled;
        }
    }
}
