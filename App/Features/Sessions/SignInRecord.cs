using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>What follows from a completed sign-in, of our own or in a visit: a familiar browser, perhaps trust, a mail, an event.</summary>
internal sealed class SignInRecord(MailboxProof mailbox, AuditLog audit, Outbox outbox, TimeProvider clock)
{
    /// <returns>The browser, or null if this sign-in has not made it familiar.</returns>
    public async Task<FamiliarBrowser?> NoteAsync(AppDb db, User user, Caller caller, SignInMethod method, bool trust)
    {
        // Or the password alone would earn what spares a browser the mailed code.
        if (method == SignInMethod.Password && await mailbox.IsOwedAsync(db, caller, user))
        {
            await AnnounceAsync(db, user, caller, method, isNewBrowser: true);
            return null;
        }

        var now = clock.GetUtcNow();
        var (browser, isNewBrowser) = await FamiliarBrowsers.RememberAsync(db, user.Id, caller, now);
        await AnnounceAsync(db, user, caller, method, isNewBrowser);
        if (trust)
        {
            TrustedBrowsers.Trust(browser, caller, method.Factor(), now);
            await audit.RecordAsync(db, AuditKind.BrowserTrusted, user.Id, caller);
        }

        return browser;
    }

    private Task AnnounceAsync(AppDb db, User user, Caller caller, SignInMethod method, bool isNewBrowser)
    {
        // At an account's very first sign-in every browser is unfamiliar, so that one is no news.
        var isNews = isNewBrowser && user.LastSignInAt is not null;
        if (isNews)
        {
            outbox.Add(db, user, SessionLetters.UnfamiliarBrowser(caller));
        }

        AccountLanguage.NoteAtSignIn(user, caller, isOwnBrowser: !isNews);
        user.LastSignInAt = clock.GetUtcNow();
        return audit.RecordAsync(db, AuditKind.SignedIn, user.Id, caller, method.ToString());
    }
}
