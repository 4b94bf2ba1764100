using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Words;

/// <summary>The languages that this installation speaks.</summary>
internal sealed record LanguageCatalog(IReadOnlyList<Language> All, Language Default)
{
    /// <summary>Ours as it is, for admin pages and commands.</summary>
    public static Language English { get; } = LanguageFiles.BuiltIn.Single(language => language.Tag == "en");

    /// <summary>
    /// The language of that tag, or else the nearest: German for <c>de-CH</c>, and <c>zh-Hant</c> for <c>zh-TW</c>. Null
    /// if there is none.
    /// </summary>
    public Language? Find(string? text)
    {
        if (LanguageTag.Normalise(text) is not { } tag)
        {
            return null;
        }

        var primary = tag.Split('-')[0];
        return All
            .Where(language => language.Tag.Split('-')[0] == primary)
            .OrderByDescending(language => language.Tag == tag)
            .ThenByDescending(language => LanguageTag.ScriptOf(language.Tag) == LanguageTag.ScriptOf(tag))
            .ThenByDescending(language => LanguageTag.RegionOf(language.Tag) == LanguageTag.RegionOf(tag))
            .ThenByDescending(language => LanguageTag.RegionOf(language.Tag) is null)
            .FirstOrDefault();
    }

    public Language OrDefault(string? tag) => All.FirstOrDefault(language => language.Tag == tag) ?? Find(tag) ?? Default;

    /// <summary>For mail, which has no browser to ask.</summary>
    public Language Of(User user) => Find(user.Language) ?? OrDefault(user.BrowserLanguage);
}
