using System.Text.RegularExpressions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Tests.Infrastructure.Words;

[Trait("Database", "Sqlite")]
public sealed class LanguageFileTests : SiteTest
{
    private const string CodesLeft = "{count:plural:1 backup code|{} backup codes} left";

    public static TheoryData<string> Tags => ["ar", "de", "en", "es", "fr", "it", "ja", "nl", "pt-BR", "zh-Hans"];

    private static IEnumerable<string> Sources => Directory
        .EnumerateFiles(Path.Combine(Tools.Checkout, "App"), "*", SearchOption.AllDirectories)
        .Where(path => Regex.IsMatch(path, @"\.(cs|razor)$") && !Regex.IsMatch(path, @"App.(bin|obj)"));

    [Fact]
    public void The_English_file_has_just_the_sentences_that_the_source_uses()
    {
        var used = Sources
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), """(?:\bT\[|\bT\.Rich\(|(?<!erminal\.)\bSay\()\s*"([^"]+)" """.TrimEnd()))
            .Select(match => match.Groups[1].Value)
            .Append(Language.NameKey)
            .ToList();

        Assert.Empty(used.Except(LanguageCatalog.English.Sentences.Keys));
        Assert.Empty(LanguageCatalog.English.Sentences.Keys.Except(used));
    }

    [Fact]
    public void No_page_outside_the_admin_area_has_words_of_its_own()
    {
        var pages = Sources.Where(path => path.EndsWith(".razor", StringComparison.Ordinal) && !path.Contains("Admin"));

        var bare = pages
            .Select(path => Regex.Replace(File.ReadAllText(path).Split("@code")[0], @"(?s)@\*.*?\*@", ""))
            .SelectMany(markup => Regex.Matches(markup, """[^=]>\s*[A-Z][a-z]+[ <]|\b(Title|Label|Hint|Submit|label)="\w"""));

        Assert.Empty(bare.Select(match => match.Value));
    }

    [Theory]
    [MemberData(nameof(Tags))]
    public void A_language_has_every_sentence_with_its_placeholders_brackets_and_plural_forms(string tag)
    {
        var language = LanguageFiles.BuiltIn.Single(language => language.Tag == tag);

        Assert.Equal(LanguageCatalog.English.Sentences.Keys.Order(), language.Sentences.Keys.Order());
        Assert.All(language.Sentences, pair =>
        {
            Assert.Null(LanguageFiles.FlawIn(language, pair.Key));
            Assert.Equal(pair.Key.Where("[]".Contains), pair.Value.Where("[]".Contains));
        });
    }

    [Theory]
    [InlineData("en", 2)]
    [InlineData("de", 2)]
    [InlineData("ja", 1)]
    [InlineData("ar", 4)]
    public void A_count_takes_the_forms_of_its_language(string tag, int atLeast)
    {
        var language = Site.Settings.Languages.OrDefault(tag);
        int[] counts = [1, 2, 3, 11];

        var forms = counts.Select(count => Regex.Replace(language[Phrase.Say(CodesLeft, count)], "[0-9]+", "#"));

        Assert.InRange(forms.Distinct().Count(), atLeast, counts.Length);
    }

    [Theory]
    [InlineData("en", "1 January 2030, 09:00 UTC")]
    [InlineData("de", "1. Januar 2030")]
    [InlineData("ja", "2030年1月1日")]
    [InlineData("ar", "يناير 2030")]
    public void A_date_is_in_the_language_and_in_the_Gregorian_calendar(string tag, string date) =>
        Assert.Contains(date, Site.Settings.Languages.OrDefault(tag)[Phrase.Say("When: {time}", Now)], StringComparison.Ordinal);

    [Theory]
    [InlineData("de-CH", "de")]
    [InlineData("de_AT.UTF-8", "de")]
    [InlineData("PT", "pt-BR")]
    [InlineData("zh-CN", "zh-Hans")]
    [InlineData("es-419", "es")]
    [InlineData("sv", null)]
    [InlineData("*", null)]
    public void A_tag_finds_the_nearest_language(string tag, string? found) =>
        Assert.Equal(found, Site.Settings.Languages.Find(tag)?.Tag);

    [Fact]
    public async Task A_file_in_the_data_folder_corrects_a_language_or_adds_one()
    {
        Write("de.json", """{ "Sign in": "Einloggen", "A sentence of another release": "Egal", }""");
        Write("de_ch.JSON", """{ "Password": "Kennwort" }""");
        Write("._de.json", "What a Mac leaves");
        Write("sv.json", """{ "@name": "Svenska", "Sign in": "Logga in", "Name": "Namn" }""");

        await Site.StartAsync(("DefaultLanguage", "sv-SE"));

        var (german, swedish) = (Site.Settings.Languages.OrDefault("de"), Site.Settings.Languages.Default);
        Assert.Equal(["Einloggen", "Passwort"], [german[Phrase.Say("Sign in")], german[Phrase.Say("Password")]]);
        Assert.Equal("Namn", swedish[Phrase.Say("Name#factor")]);
        var swiss = Site.Settings.Languages.OrDefault("de-CH");
        Assert.Equal(["Einloggen", "Kennwort"], [swiss[Phrase.Say("Sign in")], swiss[Phrase.Say("Password")]]);
        Assert.Equal(["Logga in", "2 backup codes left"], [swedish[Phrase.Say("Sign in")], swedish[Phrase.Say(CodesLeft, 2)]]);
    }

    [Theory]
    [InlineData("de.json", """{ "Welcome, {name}": "Hallo, {Name}" }""", "placeholders")]
    [InlineData("de.json", """{ "Welcome, {name}": "Hallo, {name" }""", "braces")]
    [InlineData("de.json", """{ "Sign in": """, "JSON")]
    [InlineData("de.json", """{ "Changing phones? [Replace the app] instead.": "App ersetzen." }""", "square brackets")]
    [InlineData("de.json", """{ "d MMMM yyyy, HH:mm 'UTC'": "d MMMM 'UTC" }""", "pattern for dates")]
    [InlineData("German.json", "{}", "not named after a language")]
    public async Task A_bad_file_stops_the_start_with_its_name_and_the_cause(string name, string content, string cause)
    {
        Write(name, content);

        var problem = await Assert.ThrowsAsync<StartupException>(() => Site.StartAsync());

        Assert.Matches($"{name}.*{cause}", problem.Message);
    }

    [Theory]
    [InlineData("zh-Hant", "zh-TW", "zh-Hant")]
    [InlineData("zh-Hant", "zh_hk", "zh-Hant")]
    [InlineData("zh-Hant", "zh-Hant-CN", "zh-Hant")]
    [InlineData("zh-Hant", "zh-Hans-HK", "zh-Hans")]
    [InlineData("zh-Hant", "zh", "zh-Hans")]
    [InlineData("zh-TW", "zh-Hant-HK", "zh-TW")]
    [InlineData("zh-CN", "zh-Hans-CN", "zh-CN")]
    [InlineData("de-CH", "de-AT", "de")]
    public async Task Script_counts_before_region_in_finding_an_added_language(string added, string asked, string found)
    {
        Write($"{added}.json", "{}");

        await Site.StartAsync();

        Assert.Equal(found, Site.Settings.Languages.Find(asked)?.Tag);
    }

    private void Write(string name, string content)
    {
        var folder = Directory.CreateDirectory(Path.Combine(Site.Folder, "languages"));
        File.WriteAllText(Path.Combine(folder.FullName, name), content);
    }
}
