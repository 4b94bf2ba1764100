using Microsoft.AspNetCore.Components;
using MudBlazor;
using TwoFactorBlazor.Components.Common.Factors;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>Calls a service for a signed-in user, and answers the refusals that every page answers alike.</summary>
internal sealed class SignedInCalls(
    ThisTab tab,
    SessionCookie cookie,
    NavigationManager navigation,
    TabBrowser browser,
    PageWords words,
    IDialogService dialogs)
{
    private bool _hasLeft;

    public string ThisPage => new Uri(navigation.GetUriWithQueryParameter(Notices.Parameter, (string?)null)).PathAndQuery;

    /// <summary>If the operation wants fresh proof, asks for that and runs it again.</summary>
    public async Task<TResult> RunAsync<TResult>(Func<Caller, Task<TResult>> operation)
        where TResult : Result
    {
        var result = await operation(tab.Caller);
        if (result.Refusal?.Reason is not (Reason.ProofTooOld or Reason.ProofTooWeak))
        {
            LeaveIfRefused(result);
            return result;
        }

        var gaveProof = await AskForProofAsync();
        return gaveProof ? await RunAsync(operation) : result;
    }

    /// <summary>
    /// Runs a change that signs everybody else out, and then replaces this browser's cookie,
    /// which one of them may have copied.
    /// </summary>
    public async Task<TResult> RunAndRenewAsync<TResult>(Func<Caller, Task<TResult>> change)
        where TResult : Result
    {
        var result = await RunAsync(change);
        if (result.Refusal is null)
        {
            await cookie.ShutOutCopiesAsync();
        }

        return result;
    }

    /// <summary>What a page shows, or null when the user is being sent elsewhere.</summary>
    public async Task<T?> LoadAsync<T>(Func<Caller, Task<Result<T>>> query)
        where T : class
    {
        var result = await query(tab.Caller);
        if (!result.IsRefused(out var refusal, out var shown))
        {
            return shown;
        }

        if (refusal.Reason == Reason.ProofTooWeak)
        {
            // The layout then asks for proof in the page's place. A page that refreshes itself would stack up dialogs.
            browser.Reload();
        }

        LeaveIfRefused(result);
        return null;
    }

    /// <summary>A full page load, because another tab may have signed in since this circuit read the cookies.</summary>
    public void GoToSignIn() => Leave(tab.Routes.WithoutSession(tab.Caller, ThisPage));

    /// <summary>For a page that has just ended its own session.</summary>
    public void LeaveWith(Notice notice) => Leave(notice.On(Paths.SignIn));

    /// <summary>The first to send a tab away says why.</summary>
    private void Leave(string url)
    {
        if (_hasLeft)
        {
            return;
        }

        _hasLeft = true;
        browser.GoTo(url, forceLoad: true);
    }

    private void LeaveIfRefused(Result result)
    {
        switch (result.Refusal?.Reason)
        {
            case Reason.NotSignedIn:
                GoToSignIn();
                break;
            case Reason.NotAdmin:
                browser.GoTo(Paths.Home);
                break;
            case Reason.MustEnrol:
                browser.GoTo(Paths.Authenticator, replace: true);
                break;
        }
    }

    private async Task<bool> AskForProofAsync()
    {
        var dialog = await dialogs.ShowAsync<ProofDialog>(words[Phrase.Say("Confirm it's you")]);
        return await dialog.Result is { Canceled: false };
    }
}
