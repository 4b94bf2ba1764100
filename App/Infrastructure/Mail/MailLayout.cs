using System.Globalization;
using static System.Net.WebUtility;

namespace TwoFactorBlazor.Infrastructure.Mail;

internal static class MailLayout
{
    private const string IfNotYouHeading = "If this wasn't you";

    public static MailContent Render(Letter letter, string issuer, PublicUrl publicUrl, DateTimeOffset now)
    {
        var link = LinkOf(letter.Action, publicUrl);
        var notYouLink = LinkOf(letter.NotYouAction, publicUrl);
        string[] facts = letter.Origin is not { } origin
            ? []
            :
            [
                $"When: {Time(now)}",
                $"Browser: {origin.Browser}",
                $"IP address: {origin.Address}",
            ];

        string[] paragraphs =
        [
            letter.Subject,
            letter.Body,
            string.Join('\n', facts),
            link is null ? "" : $"{letter.Action?.Label}:\n{link}",
            $"{IfNotYouHeading}: {letter.IfNotYou}",
            notYouLink is null ? "" : $"{letter.NotYouAction?.Label}:\n{notYouLink}",
            issuer,
        ];
        var text = string.Join("\n\n", paragraphs.Where(paragraph => paragraph.Length > 0)) + "\n";
        return new MailContent(
            $"{issuer}: {letter.Subject}",
            text,
            Html(letter, issuer, facts, link, notYouLink),
            link);
    }

    /// <summary>In UTC, because only a browser tells us a user's time zone.</summary>
    public static string Time(DateTimeOffset time) =>
        time.UtcDateTime.ToString("d MMMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    private static string? LinkOf(LetterAction? action, PublicUrl publicUrl) =>
        action is null || publicUrl.RootIfKnown is null ? null : publicUrl.To(action.Path);

    private static string Html(Letter letter, string issuer, string[] facts, string? link, string? notYouLink)
    {
        var factBox = facts.Length == 0 ? "" : $"""
            <p style="padding:12px 16px;border-radius:8px;background:#f3f5f9;font-size:14px">{string.Join("<br>", facts.Select(HtmlEncode))}</p>
            """;
        var button = link is null ? "" : $"""
            <p style="margin:24px 0 12px"><a href="{HtmlEncode(link)}" style="display:inline-block;padding:12px 20px;border-radius:8px;background:#2451c6;color:#fff;font-weight:600;text-decoration:none">{HtmlEncode(letter.Action?.Label)}</a></p>
            <p style="font-size:13px;color:#525c70;word-break:break-all">{HtmlEncode(link)}</p>
            """;
        var notYou = notYouLink is null ? "" : $"""
            <p><a href="{HtmlEncode(notYouLink)}" style="color:#b4231b;font-weight:600">{HtmlEncode(letter.NotYouAction?.Label)}</a></p>
            """;
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{HtmlEncode(letter.Subject)}</title></head>
            <body style="margin:0;padding:24px 12px;background:#f3f5f9;color:#172033;font:16px/1.5 system-ui,'Segoe UI',Arial,sans-serif">
            <div style="max-width:520px;margin:auto;padding:28px;border-radius:12px;background:#fff">
            <p style="margin:0;font-weight:600;color:#2451c6">{HtmlEncode(issuer)}</p>
            <h1 style="font-size:22px;line-height:1.3">{HtmlEncode(letter.Subject)}</h1>
            <p>{HtmlEncode(letter.Body)}</p>
            {factBox}
            {button}
            <p style="margin:24px 0 0;padding-top:16px;border-top:1px solid #dde2ec;font-size:14px"><strong>{IfNotYouHeading}:</strong> {HtmlEncode(letter.IfNotYou)}</p>
            {notYou}
            </div>
            </body>
            </html>
            """;
    }
}
