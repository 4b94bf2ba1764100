using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using TwoFactorBlazor.Components.Common.Display;
using TwoFactorBlazor.Components.Common.Tabs;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Components.Common.Words;

/// <summary>Every component's <c>T</c>: sentences in the language of the present page.</summary>
internal sealed partial class PageWords(ThisTab tab, Settings settings, NavigationManager navigation)
{
    // From Unicode's private use area. One stands in for each value while its sentence is cut up.
    private const char FirstMark = '\uE000';

    /// <summary>That of this tab's user, which admin pages are not in.</summary>
    public Language Own => field ??= settings.Languages.OrDefault(tab.Caller.Language);

    public bool IsAdminPage => navigation.Uri
        .AsSpan(navigation.BaseUri.Length - 1)
        .StartsWith(Paths.Admin, StringComparison.OrdinalIgnoreCase);

    public Language Language => IsAdminPage ? LanguageCatalog.English : Own;

    public string this[string english, params object[] values] => Language[new Phrase(english, values)];

    public string this[Phrase phrase] => Language[phrase];

    /// <summary>
    /// A sentence with markup in it. Text is shown in bold, a moment in the browser's time zone, and a fragment as it
    /// is. Words in brackets are bold too, unless the last value is a template for them.
    /// </summary>
    public RenderFragment Rich(string english, params object[] values) => builder =>
    {
        var marks = values.Select((_, place) => (object)(char)(FirstMark + place));
        foreach (var part in Markup().Split(Language.Format(english, [.. marks])))
        {
            builder.AddContent(0, part switch
            {
                [>= FirstMark and < (char)(FirstMark + 10) and var mark] => Show(values[mark - FirstMark]),
                ['[', .. var words, ']'] when values is [.., RenderFragment<string> template] => template(words),
                ['[', .. var words, ']'] => Show(words),
                _ => text => text.AddContent(0, part),
            });
        }
    };

    /// <summary>A factor that its owner did not name is stored under its kind in English, perhaps with a number.</summary>
    public string NameOf(FactorSummary factor) => DefaultName().Match(factor.Name) switch
    {
        { Success: false } => factor.Name,
        var name => this[factor.IsPasskey ? Phrase.Say("Passkey") : Phrase.Say("Authenticator app")] + name.Groups[2],
    };

    private static RenderFragment Show(object value) => value switch
    {
        RenderFragment fragment => fragment,
        DateTimeOffset time => builder => ShowTime(builder, time),
        _ => builder => ShowBold(builder, value),
    };

    private static void ShowTime(RenderTreeBuilder builder, DateTimeOffset time)
    {
        builder.OpenComponent<LocalTime>(1);
        builder.AddComponentParameter(2, nameof(LocalTime.At), time);
        builder.CloseComponent();
    }

    private static void ShowBold(RenderTreeBuilder builder, object text)
    {
        builder.OpenElement(3, "strong");
        builder.AddAttribute(4, "dir", "auto");
        builder.AddContent(5, text);
        builder.CloseElement();
    }

    [GeneratedRegex(@"([\uE000-\uE009]|\[[^\]]*\])")]
    private static partial Regex Markup();

    [GeneratedRegex(@"\A(Passkey|Authenticator app)( \d+)?\z")]
    private static partial Regex DefaultName();
}
