using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>What a mail says, as plain text. <see cref="MailLayout"/> makes text and HTML of it.</summary>
/// <param name="IfNotYou">What to do if the reader did not cause it. Every mail has this.</param>
internal sealed record Letter(string Subject, string Body, LetterAction? Action, string IfNotYou)
{
    /// <summary>The browser and address to show, where that helps the reader to judge.</summary>
    public Origin? Origin { get; init; }

    /// <summary>A link that does what <see cref="IfNotYou"/> says.</summary>
    public LetterAction? NotYouAction { get; init; }
}

/// <summary>The mail's button. <paramref name="Path"/> is relative to the public URL.</summary>
internal sealed record LetterAction(string Label, string Path);
