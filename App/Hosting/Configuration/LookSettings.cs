using TwoFactorBlazor.Infrastructure.Appearance;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Hosting.Configuration;

/// <summary>The settings for how pages and mail look, and which languages they speak.</summary>
internal static class LookSettings
{
    public static Branding ReadBranding(SettingsSection section) => new(
        ReadLogo(section),
        ReadColor(section),
        ReadLink(section, "Branding:SupportUrl"),
        ReadLink(section, "Branding:TermsUrl"),
        ReadLink(section, "Branding:PrivacyUrl"));

    public static LanguageCatalog ReadLanguages(SettingsSection section, string dataDirectory)
    {
        var all = LanguageFiles.With(Path.Combine(dataDirectory, "languages"));
        var catalog = new LanguageCatalog(all, LanguageCatalog.English);
        var tag = section.Text("DefaultLanguage") ?? "en";
        if (catalog.Find(tag) is { } found)
        {
            return catalog with { Default = found };
        }

        var tags = string.Join(", ", all.Select(language => language.Tag));
        return section.Refuse("DefaultLanguage", $"is '{tag}'. Use one of: {tags}.", catalog);
    }

    private static Logo? ReadLogo(SettingsSection section)
    {
        const string Name = "Branding:Logo";
        if (section.Text(Name) is not { } path)
        {
            return null;
        }

        var file = new FileInfo(path);
        if (!file.Exists)
        {
            return section.Refuse<Logo?>(Name, $"must be the path of a file, and there is none at {file.FullName}.", null);
        }

        if (file.Length > Logo.MaxBytes)
        {
            var problem = $"is too large, at {file.Length / 1024} KB. Use at most {Logo.MaxBytes / 1024} KB.";
            return section.Refuse<Logo?>(Name, problem, null);
        }

        try
        {
            return Logo.Of(File.ReadAllBytes(path))
                ?? section.Refuse<Logo?>(Name, "is no PNG, JPEG or SVG image. An SVG needs its xmlns attribute.", null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return section.Refuse<Logo?>(Name, $"cannot be read. {error.Message}", null);
        }
    }

    private static Rgb ReadColor(SettingsSection section)
    {
        const string Name = "Branding:Color";
        if (section.Text(Name) is not { } text)
        {
            return Branding.OurColor;
        }

        return Rgb.Parse(text) ?? section.Refuse(Name, $"is '{text}'. Use the form #0a7d55.", Branding.OurColor);
    }

    private static Uri? ReadLink(SettingsSection section, string name)
    {
        if (section.Text(name) is not { } text)
        {
            return null;
        }

        if (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "https" or "http" or "mailto")
        {
            return url;
        }

        return section.Refuse<Uri?>(name, $"is '{text}'. Use a URL that starts with https:// or mailto:.", null);
    }
}
