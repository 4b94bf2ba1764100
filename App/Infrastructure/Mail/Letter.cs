using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>What a mail says. <see cref="MailLayout"/> makes text and HTML of it, in its reader's language.</summary>
/// <param name="IfNotYou">What to do if the reader did not cause it, with its lead in brackets. Every mail has this.</param>
internal sealed record Letter(Phrase Subject, Phrase Body, LetterAction? Action, Phrase IfNotYou)
{
    /// <summary>The browser and address to show, where that helps the reader to judge.</summary>
    public Origin? Origin { get; init; }

    /// <summary>A link that does what <see cref="IfNotYou"/> says.</summary>
    public LetterAction? NotYouAction { get; init; }
}

/// <summary>The mail's button. <paramref name="Path"/> is relative to the public URL.</summary>
/// <param name="AtClient">Where it leads instead for a linked account, which cannot sign in here: a URL, or another path.</param>
internal sealed record LetterAction(Phrase Label, string Path, Func<Client, string>? AtClient = null);
