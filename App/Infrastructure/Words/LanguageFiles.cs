using System.Text;
using System.Text.Json;
using SmartFormat.Core.Formatting;
using SmartFormat.Core.Parsing;

namespace TwoFactorBlazor.Infrastructure.Words;

/// <summary>Reads our own language files, and lays an operator's over them.</summary>
internal static class LanguageFiles
{
    private const string ResourceFolder = "Languages/";

    // Between them, these take each plural form of each language.
    private static readonly int[] _counts = [0, 1, 2, 3, 5, 11, 100];

    private static readonly EnumerationOptions _visibleInAnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    private static readonly JsonSerializerOptions _lenient = new()
    {
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    public static IReadOnlyList<Language> BuiltIn { get; } =
    [
        .. typeof(LanguageFiles).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourceFolder, StringComparison.Ordinal))
            .Select(name => new Language(Path.GetFileNameWithoutExtension(name), new(() => ReadResource(name)))),
    ];

    public static List<Language> With(string folder)
    {
        var languages = BuiltIn.ToDictionary(language => language.Tag, StringComparer.OrdinalIgnoreCase);
        var paths = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.json", _visibleInAnyCase) : [];

        // Shortest first, so that de-CH is laid over de with its corrections.
        foreach (var path in paths.OrderBy(path => path.Length))
        {
            var tag = LanguageTag.Normalise(Path.GetFileNameWithoutExtension(path))
                ?? throw new StartupException($"{path} is not named after a language. Use a name such as sv.json or pt-PT.json.");
            var nearest = new LanguageCatalog([.. languages.Values], LanguageCatalog.English).Find(tag);
            languages[tag] = ReadFile(path, tag, nearest);
        }

        return [.. languages.Values.OrderBy(language => language.Tag, StringComparer.Ordinal)];
    }

    /// <summary>What is wrong with a language's sentence for this key, or null.</summary>
    public static string? FlawIn(Language language, string english)
    {
        var names = Phrase.PlaceholdersIn(english).ToList();
        if (!names.ToHashSet().SetEquals(Phrase.PlaceholdersIn(language.Sentences[english])))
        {
            return "It must have the same placeholders as the English.";
        }

        if (!english.Where("[]".Contains).SequenceEqual(language.Sentences[english].Where("[]".Contains)))
        {
            return "It must have as many pairs of square brackets as the English.";
        }

        try
        {
            Array.ForEach(_counts, count => language.Format(english, [.. names.Select(_ => (object)count)]));
            return null;
        }
        catch (Exception error) when (error is FormattingException or ParsingErrors or FormatException)
        {
            return "Its braces do not match, or it has not as many plural forms as the language: see docs/languages.md.";
        }
    }

    private static Dictionary<string, string> ReadResource(string name)
    {
        using var stream = typeof(LanguageFiles).Assembly.GetManifestResourceStream(name)!;
        using var file = JsonDocument.Parse(stream);
        return file.RootElement.EnumerateObject().ToDictionary(sentence => sentence.Name, sentence => sentence.Value.GetString()!);
    }

    private static Language ReadFile(string path, string tag, Language? nearest)
    {
        var own = ReadSentences(path);
        var sentences = new Dictionary<string, string>(nearest?.Sentences ?? new Dictionary<string, string>());
        if (nearest is not null && nearest.Tag != tag)
        {
            sentences[Language.NameKey] = $"{nearest.Name} ({tag})";
        }

        foreach (var (english, sentence) in own)
        {
            sentences[english] = sentence;
        }

        var language = new Language(tag, new(sentences));
        foreach (var english in own.Keys)
        {
            if (FlawIn(language, english) is { } flaw)
            {
                throw new StartupException($"{path} has a bad sentence for \"{english}\". {flaw}");
            }
        }

        RequireDatePattern(path, language);
        return language;
    }

    private static void RequireDatePattern(string path, Language language)
    {
        try
        {
            _ = language[new Phrase("{time}", [DateTimeOffset.UnixEpoch])];
        }
        catch (FormatException error)
        {
            throw new StartupException($"{path} has a bad pattern for dates, under the key that ends in 'UTC'. {error.Message}");
        }
    }

    private static Dictionary<string, string> ReadSentences(string path)
    {
        try
        {
            // Strictly, so that a file in an old code page is refused and not garbled.
            var text = File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
            var sentences = JsonSerializer.Deserialize<Dictionary<string, string?>>(text, _lenient) ?? [];
            return sentences
                .Where(pair => !string.IsNullOrWhiteSpace(pair.Value))
                .ToDictionary(pair => pair.Key, pair => pair.Value!);
        }
        catch (Exception error)
            when (error is JsonException or DecoderFallbackException or IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"{path} cannot be read as a JSON object of sentences in UTF-8. {error.Message}");
        }
    }
}
