using System.Globalization;
using SmartFormat;
using SmartFormat.Extensions;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Infrastructure.Words;

/// <summary>
/// One language's sentences. It is passed to where it is needed, and no thread's culture is ever set: a mail is in its
/// reader's language whoever causes it, and parsing and letter case stay the same for all.
/// </summary>
/// <param name="sentences">Read at their first use, which most commands never come to.</param>
internal sealed class Language(string tag, Lazy<Dictionary<string, string>> sentences)
{
    /// <summary>Where a file has the language's name for itself.</summary>
    public const string NameKey = "@name";

    private static readonly Lazy<SmartFormatter> _formatter = new(() => new SmartFormatter()
        .AddExtensions(new DictionarySource(), new DefaultSource())
        .AddExtensions(new PluralLocalizationFormatter(), new DefaultFormatter()));

    public string Tag => tag;

    public IReadOnlyDictionary<string, string> Sentences => sentences.Value;

    public string Name => Sentences.GetValueOrDefault(NameKey, tag);

    public bool IsRightToLeft => Culture.TextInfo.IsRightToLeft;

    public string Direction => IsRightToLeft ? "rtl" : "ltr";

    private CultureInfo Culture => field ??= WithGregorianYears(tag);

    public string this[Phrase phrase] => Format(phrase.English, Array.ConvertAll(phrase.Values, Spell));

    /// <summary>With the values put in just as they are.</summary>
    public string Format(string english, object[] values)
    {
        var sentence = Sentences.GetValueOrDefault(english) ?? WithoutSense(english);
        if (values.Length == 0)
        {
            return sentence;
        }

        var named = PlaceholdersIn(english).Zip(values).ToDictionary();
        var culture = Sentences.ContainsKey(english) ? Culture : CultureInfo.GetCultureInfo("en");
        return _formatter.Value.Format(culture, sentence, named);
    }

    /// <summary>Keeps an address or a name from turning the text around it, or being turned by it.</summary>
    public string Isolate(string text) => IsRightToLeft ? $"\u2068{text}\u2069" : text;

    private static CultureInfo WithGregorianYears(string tag) =>
        new(tag, useUserOverride: false) { DateTimeFormat = { Calendar = new GregorianCalendar() } };

    /// <summary>A key such as <c>Name#factor</c> is one sense of a word, which a language need not tell apart.</summary>
    private string WithoutSense(string english)
    {
        var word = english.Split('#')[0];
        return Sentences.GetValueOrDefault(word, word);
    }

    private object Spell(object value) => value switch
    {
        Phrase phrase => this[phrase],
        string text => Isolate(text),

        // In UTC, because only a browser knows its user's time zone.
        DateTimeOffset time => time.UtcDateTime.ToString(this[Say("d MMMM yyyy, HH:mm 'UTC'")], Culture),
        _ => value,
    };
}
