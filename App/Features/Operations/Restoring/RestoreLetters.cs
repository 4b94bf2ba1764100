using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.Operations.Restoring;

internal static class RestoreLetters
{
    /// <summary>A linked account's password is its client's, and has not gone back.</summary>
    public static Letter ChangesMayBeLost(User user, DateTimeOffset restoredTo) => new(
        Say("Check your two-factor sign-in"),
        user.IsLinked
            ? Say("Two-factor sign-in was restored from a backup of {time}. A second factor that you added since then may be missing, and one that you removed, or a backup code that you used, may work again. Check your security settings now.", restoredTo)
            : Say("Your account was restored from a backup of {time}. Your password may be the one from then. A second factor that you added since may be missing, and one that you removed, or a backup code that you used, may work again. Check your security settings now.", restoredTo),
        LetterActions.OpenSecurity,
        Say("[If this wasn't you:] if you don't know this account, contact support."));
}
