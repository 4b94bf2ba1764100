using TwoFactorBlazor.Infrastructure.Appearance;
using TwoFactorBlazor.Infrastructure.Words;
using static System.Net.WebUtility;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Infrastructure.Mail;

internal sealed class MailLayout(Letter letter, Language language, Settings settings, PublicUrl publicUrl)
{
    /// <summary>The logo travels in the mail, since mail programs hold remote pictures back.</summary>
    public const string LogoId = "logo@twofactor";

    /// <summary>Set if the reader's account is linked. The mail is then in its name, and leads to it.</summary>
    public Client? Client { get; init; }

    private string SiteName => Client?.Name ?? settings.Issuer;

    private Branding Branding => settings.Branding;

    private string Subject => language[letter.Subject];

    public MailContent Render(DateTimeOffset now)
    {
        var facts = Facts(now);
        string[] paragraphs =
        [
            Subject,
            language[letter.Body],
            string.Join('\n', facts),
            LinkText(letter.Action),
            language[letter.IfNotYou].Replace("[", "").Replace("]", ""),
            LinkText(letter.NotYouAction),
            string.Join('\n', Branding.LinksFor(Client).Select(link => LinkText(link.Label, link.Url.AbsoluteUri))),
            SiteName,
        ];
        var text = string.Join("\n\n", paragraphs.Where(paragraph => paragraph.Length > 0)) + "\n";
        return new MailContent($"{SiteName}: {Subject}", text, Html(facts), UrlOf(letter.Action));
    }

    private string[] Facts(DateTimeOffset now)
    {
        if (letter.Origin is not { } origin)
        {
            return [];
        }

        // "Command line" means nothing to a client's customer.
        var when = language[Say("When: {time}", now)];
        if (origin.IsServer && Client is not null)
        {
            return [when];
        }

        string[] facts = [when, language[Say("Browser: {browser}", BrowserWords.Of(origin.Browser))]];
        return origin.IsServer ? facts : [.. facts, language[Say("IP address: {address}", origin.IpAddress)]];
    }

    private string? UrlOf(LetterAction? action)
    {
        var target = Client is not null && action?.AtClient is { } urlAt ? urlAt(Client) : action?.Path;
        if (target is not ['/', ..])
        {
            return target;
        }

        return publicUrl.RootIfKnown is null ? null : publicUrl.To(target);
    }

    private string LinkText(LetterAction? action) => UrlOf(action) is { } url ? LinkText(action!.Label, url) : "";

    private string LinkText(Phrase label, string url) => $"{language[label]}:\n{url}";

    private string Encode(Phrase phrase) => HtmlEncode(language[phrase]);

    private string Html(string[] facts) => $"""
        <!DOCTYPE html>
        <html lang="{language.Tag}" dir="{language.Direction}">
        <head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{HtmlEncode(Subject)}</title></head>
        <body style="margin:0;padding:24px 12px;background:#f3f5f9;color:#172033;font:16px/1.5 system-ui,'Segoe UI',Arial,sans-serif">
        <div dir="{language.Direction}" style="max-width:520px;margin:auto;padding:28px;border-radius:12px;background:#fff">
        <p style="margin:0;font-weight:600;color:{Branding.OnLight}">{LogoHtml()}{HtmlEncode(SiteName)}</p>
        <h1 style="font-size:22px;line-height:1.3">{HtmlEncode(Subject)}</h1>
        <p>{Encode(letter.Body)}</p>
        {FactsHtml(facts)}
        {ButtonHtml()}
        <p style="margin:24px 0 0;padding-top:16px;border-top:1px solid #dde2ec;font-size:14px">{IfNotYouHtml()}</p>
        {NotYouLinkHtml()}
        </div>
        <p style="text-align:center;font-size:13px">{string.Join(" · ", Branding.LinksFor(Client).Select(FooterLinkHtml))}</p>
        </body>
        </html>
        """;

    private string LogoHtml() => Branding.Logo is not { SuitsMail: true } ? "" : $"""
        <img src="cid:{LogoId}" alt="" height="32" style="height:32px;vertical-align:middle">&nbsp;&nbsp;
        """;

    private static string FactsHtml(string[] facts) => facts.Length == 0 ? "" : $"""
        <p style="padding:12px 16px;border-radius:8px;background:#f3f5f9;font-size:14px">{string.Join("<br>", facts.Select(HtmlEncode))}</p>
        """;

    private string ButtonHtml() => UrlOf(letter.Action) is not { } url ? "" : $"""
        <p style="margin:24px 0 12px"><a href="{HtmlEncode(url)}" style="display:inline-block;padding:12px 20px;border-radius:8px;background:{Branding.Button.Ground};color:{Branding.Button.Text};border:1px solid {Branding.Button.Edge};font-weight:600;text-decoration:none">{Encode(letter.Action!.Label)}</a></p>
        <p dir="ltr" style="font-size:13px;color:#525c70;word-break:break-all">{HtmlEncode(url)}</p>
        """;

    private string IfNotYouHtml() => Encode(letter.IfNotYou).Replace("[", "<strong>").Replace("]", "</strong>");

    private string NotYouLinkHtml() => UrlOf(letter.NotYouAction) is not { } url ? "" : $"""
        <p><a href="{HtmlEncode(url)}" style="color:#b4231b;font-weight:600">{Encode(letter.NotYouAction!.Label)}</a></p>
        """;

    private string FooterLinkHtml((Phrase Label, Uri Url) link) => $"""
        <a href="{HtmlEncode(link.Url.AbsoluteUri)}" style="color:#525c70">{Encode(link.Label)}</a>
        """;
}
