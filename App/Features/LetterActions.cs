using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Features;

/// <summary>The buttons of mails that lead to a signed-in user's pages, which a linked account reaches through its client.</summary>
internal static class LetterActions
{
    public static LetterAction OpenSecurity => ToSecurity(Phrase.Say("Open your security settings"), Paths.Security);

    public static LetterAction ChangePassword => new(Phrase.Say("Change your password"), Paths.ChangePassword, client => client.FrontPage);

    /// <summary>For a link that works once. It names a linked account's client, so that its page can lead there also once it is dead.</summary>
    public static LetterAction ToLinkPage(Phrase label, string path) =>
        new(label, path, client => (VisitKey.Of(client, language: null) with { Origin = null }).On(path));

    public static LetterAction ToSecurity(Phrase label, string path) => new(label, path, client => client.SecurityUrl);
}
