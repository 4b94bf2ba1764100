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
    /// <summary>
    /// Turns a sign-in into a session, unless it was refused. On the way to our usual pages this circuit goes on,
    /// which saves the server a second one.
    /// </summary>
    /// <param name="withoutSession">
    /// What the sign-in page says if the ticket does not get through. After a change, such as a new password, it says
    /// that this has been made.
    /// </param>
    public async Task<Result> StartSessionAsync(
        Result<FinishedSignIn> signIn, string? returnUrl, Notice withoutSession = Notice.SignInInterrupted)
    {
        if (signIn.IsRefused(out var refusal, out var finished))
        {
            return refusal;
        }

        var destination = DestinationAfter(finished, ReturnUrl.LocalOrHome(returnUrl));
        var mayStay = destination.Split('?')[0] is Paths.Home or Paths.Security or Paths.Authenticator;
        var hasStayed = await browser.AskAsync<bool?>(
            "twofactor.startSession", finished.Ticket, destination, mayStay, withoutSession.ToString());
        if (hasStayed is null)
        {
            // If the browser has its cookie after all, that page sends it on.
            browser.GoTo(withoutSession.On(ReturnUrl.Via(Paths.SignIn, destination)), forceLoad: true, replace: true);
        }
        else if (hasStayed.Value)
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
        var isFetched = await browser.TryCallAsync("twofactor.renewSession", renewal.Ticket);
        if (!isFetched)
        {
            // That ticket may be spent or too old by now, and the browser's cookie opens nothing any more.
            await ShutOutCopiesAsync();
        }

        return Result.Done;
    }
}
