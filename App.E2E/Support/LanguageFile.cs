using System.Text.Json;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Support;

internal static class LanguageFile
{
    public const string Pseudo = "en-XA";

    public static Dictionary<string, string> Read(string tag) => tag == Pseudo
        ? Read("en").ToDictionary(pair => pair.Key, pair => WithoutLatinLetters(pair.Value))
        : JsonSerializer.Deserialize<Dictionary<string, string>>(
            File.ReadAllText(Path.Combine(Tools.Checkout, "App", "Languages", $"{tag}.json")))!;

    /// <summary>As an operator adds a language.</summary>
    public static void InstallPseudo(Server server)
    {
        var folder = Directory.CreateDirectory(Path.Combine(server.DataFolder, "languages"));
        File.WriteAllText(Path.Combine(folder.FullName, $"{Pseudo}.json"), JsonSerializer.Serialize(Read(Pseudo)));
    }

    private static string WithoutLatinLetters(string sentence) => Regex.Replace(
        sentence,
        @"\{\w+(:plural:)?|[A-Za-z]",
        match => match.Value is [var letter] ? $"{(char)(letter + ('а' - 'a'))}" : match.Value);
}
