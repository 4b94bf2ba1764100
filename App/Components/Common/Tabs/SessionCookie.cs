using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.SignIn;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>A circuit cannot set a cookie, so it has the browser post a ticket to an endpoint that can.</summary>
internal sealed class SessionCookie(
    ThisTab tab,
    TabBrowser browser,
    Reauthentication reauthentication,
    SessionRenewal renewals)
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(15);

    /// <summary>
    /// Turns a sign-in into a session, unless it was refused. On the way to our usual pages this circuit goes on,
    /// which saves the server a second one.
    /// </summary>
    public async Task<Result> StartSessionAsync(Result<FinishedSignIn> signIn, string? returnUrl)
    {
        if (signIn.IsRefused(out var refusal, out var finished))
        {
            return refusal;
        }

        var destination = DestinationAfter(finished, ReturnUrl.LocalOrHome(returnUrl));
        var mayStay = destination.Split('?')[0] is Paths.Home or Paths.Security or Paths.Authenticator;
        var hasStayed = await browser.AskAsync<bool?>("twofactor.startSession", _patience, finished.Ticket, destination, mayStay);
        if (hasStayed is null)
        {
            // The browser has left for the next page and sees none of this, or the call was lost with the socket.
            return Reason.SignInExpired;
        }

        if (hasStayed.Value)
        {
            // Whatever the browser says, this hash finds a session only if the ticket has been spent.
            tab.Follow(finished.SessionHash);
            browser.GoOnTo(destination);
        }

        return Result.Done;
    }

    /// <summary>Gives proof, and fetches the cookie that comes with it. Other tabs pick that up by reloading.</summary>
    public async Task<Result> ProveAsync(string password, Answer answer)
    {
        var renewed = await reauthentication.ConfirmAsync(tab.Caller, password, answer);
        return await FetchAsync(renewed);
    }

    public async Task ShutOutCopiesAsync()
    {
        var renewed = await renewals.ShutOutCopiesAsync(tab.Caller);
        await FetchAsync(renewed);
    }

    private static string DestinationAfter(FinishedSignIn signIn, string wanted) => signIn.BackupCodesLeft switch
    {
        // For five minutes this sign-in counts as proof. After that, someone without a phone could not make new codes.
        0 => Notice.LastBackupCodeUsed.On(ReturnUrl.Via(Paths.BackupCodes, wanted)),
        not null when wanted is Paths.Home or Paths.Security => Notice.BackupCodeUsed.On(wanted),
        _ => wanted,
    };

    private async Task<Result> FetchAsync(Result<Renewal> renewed)
    {
        if (renewed.IsRefused(out var refusal, out var renewal))
        {
            return refusal;
        }

        if (renewal.Ticket is null)
        {
            return Result.Done;
        }

        tab.Follow(renewal.SessionHash);
        await browser.CallAsync("twofactor.renewSession", renewal.Ticket);
        return Result.Done;
    }
}
