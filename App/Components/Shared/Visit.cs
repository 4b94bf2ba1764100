using System.Security.Claims;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.JSInterop;
using MudBlazor;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.SignIn;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Components.Shared;

/// <summary>
/// One tab's link to the services: who is calling, and the refusals that every page answers the same way.
/// </summary>
internal sealed partial class Visit(
    AuthenticationStateProvider authentication,
    NavigationManager navigation,
    IDialogService dialogs,
    IJSRuntime browser,
    Reauthentication reauthentication,
    SessionRenewal renewals,
    ILogger<Visit> log)
{
    private string? _renewedSession;

    public Caller Caller => _renewedSession is null ? Principal.Caller() : Principal.Caller() with { SessionHash = _renewedSession };

    public bool SentBrowserCookie => Principal.SentBrowserCookie();

    // The framework sets a finished task before it renders anything.
    private ClaimsPrincipal Principal => authentication.GetAuthenticationStateAsync().Result.User;

    /// <summary>Runs a signed-in user's operation. If it wants fresh proof, asks for that and runs it again.</summary>
    public async Task<TResult> RunAsync<TResult>(Func<Caller, Task<TResult>> operation)
        where TResult : Result
    {
        var result = await operation(Caller);
        if (result.Refusal?.Reason is Reason.ProofTooOld or Reason.ProofTooWeak && await AskForProofAsync())
        {
            return await RunAsync(operation);
        }

        LeaveIfRefused(result);
        return result;
    }

    /// <summary>
    /// Runs a change that signs everybody else out, and then replaces this browser's cookie, which one of them may have
    /// copied.
    /// </summary>
    public async Task<TResult> RunAndRenewAsync<TResult>(Func<Caller, Task<TResult>> change)
        where TResult : Result
    {
        var result = await RunAsync(change);
        if (result.Refusal is null)
        {
            await TakeCookieAsync(await renewals.ShutOutCopiesAsync(Caller));
        }

        return result;
    }

    /// <summary>What a page shows, or null when the user is being sent elsewhere.</summary>
    public async Task<T?> LoadAsync<T>(Func<Caller, Task<Result<T>>> query)
        where T : class
    {
        var result = await query(Caller);
        if (result.Refusal?.Reason == Reason.ProofTooWeak)
        {
            // The layout then asks for proof in the page's place. A page that refreshes itself would stack up dialogs.
            navigation.Refresh(forceReload: true);
        }

        LeaveIfRefused(result);
        return result.ValueOrDefault;
    }

    private void LeaveIfRefused(Result result)
    {
        switch (result.Refusal?.Reason)
        {
            case Reason.NotSignedIn:
                GoToSignIn();
                break;
            case Reason.NotAdmin:
                navigation.NavigateTo(Paths.Home);
                break;
            case Reason.MustEnrol:
                navigation.NavigateTo(Paths.Authenticator, replace: true);
                break;
        }
    }

    /// <summary>
    /// Runs what a button does. If the database fails, the page stays as it is, with all that was typed.
    /// </summary>
    public async Task<Result> TryAsync(Func<Task<Result>> action)
    {
        try
        {
            return await action();
        }
        catch (Exception error) when (error.IsOutage())
        {
            LogOutage(error);
            return Reason.Unavailable;
        }
    }

    /// <summary>
    /// Gives proof, and has the browser fetch the new cookie that comes with it. Other tabs pick that up by reloading.
    /// </summary>
    public async Task<Result> ProveAsync(string password, Answer answer) =>
        await TakeCookieAsync(await reauthentication.ConfirmAsync(Caller, password, answer));

    private async Task<Result> TakeCookieAsync(Result<Renewal> result)
    {
        if (result.IsRefused(out var refusal, out var renewal))
        {
            return refusal;
        }

        _renewedSession = renewal.SessionHash;
        await browser.InvokeVoidAsync("twofactor.renewSession", renewal.Ticket);
        return Result.Done;
    }

    /// <summary>Has the browser post the ticket, if there is one, and so get its session cookie.</summary>
    public async Task<Result> StartSessionAsync(Result<FinishedSignIn> result, string? returnUrl)
    {
        if (result.IsRefused(out var refusal, out var finished))
        {
            return refusal;
        }

        var destination = ReturnUrl.LocalOrHome(returnUrl);
        destination = finished.BackupCodesLeft switch
        {
            // For five minutes this sign-in counts as proof. After that, someone without a phone could never make new
            // codes.
            0 => Notice.LastBackupCodeUsed.On(ReturnUrl.Via(Paths.BackupCodes, destination)),
            not null when destination is Paths.Home or Paths.Security => Notice.BackupCodeUsed.On(destination),
            _ => destination,
        };
        try
        {
            await browser.InvokeVoidAsync("twofactor.startSession", TimeSpan.FromSeconds(15), finished.Ticket, destination);
            return Result.Done;
        }
        catch (Exception error) when (error is JSDisconnectedException or TaskCanceledException)
        {
            // Either the browser has left for the next page and sees none of this, or the call was lost with the
            // socket.
            return Reason.SignInExpired;
        }
    }

    /// <summary>Goes to a return URL, with a notice if a page of ours is there to show it.</summary>
    public void GoOnTo(string? returnUrl, Notice? notice = null)
    {
        var url = ReturnUrl.LocalOrHome(returnUrl);
        var leaves = ReturnUrl.LeavesSite(url);
        navigation.NavigateTo(leaves ? url : notice?.On(url) ?? url, forceLoad: leaves, replace: true);
    }

    /// <summary>A full page load, because another tab may have signed in since this circuit read the cookies.</summary>
    public void GoToSignIn()
    {
        var signIn = ReturnUrl.Via(Paths.SignIn, new Uri(navigation.GetUriWithQueryParameter(Notices.Parameter, (string?)null)).PathAndQuery);
        navigation.NavigateTo(Caller.SessionHash is null ? signIn : Notice.SessionEnded.On(signIn), forceLoad: true);
    }

    private async Task<bool> AskForProofAsync()
    {
        var dialog = await dialogs.ShowAsync<ProofDialog>("Confirm it's you");
        return await dialog.Result is { Canceled: false };
    }

    [LoggerMessage(LogLevel.Error, "An action failed in the database.")]
    private partial void LogOutage(Exception error);
}
