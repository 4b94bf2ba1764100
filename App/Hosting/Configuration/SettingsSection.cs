using System.Globalization;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Configuration;

/// <summary>
/// Reads values under <c>TwoFactor</c> and collects what is wrong with them, so that one start names every problem.
/// </summary>
internal sealed class SettingsSection(IConfiguration configuration)
{
    private const string Root = "TwoFactor";

    private readonly IConfigurationSection _section = configuration.GetSection(Root);
    private readonly HashSet<string> _known = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _problems = [];

    /// <summary>The value as it is written, or null if it is missing or blank.</summary>
    public string? Exact(string name)
    {
        _known.Add(name);
        return string.IsNullOrWhiteSpace(_section[name]) ? null : _section[name];
    }

    public string? Text(string name) => Exact(name)?.Trim();

    /// <summary>The value, or the content of the file that the same name with <c>File</c> after it points to.</summary>
    public string? Secret(string name)
    {
        var value = Exact(name);
        var fileSetting = $"{name}File";
        if (Text(fileSetting) is not { } path)
        {
            return value;
        }

        if (value is not null)
        {
            return Refuse(fileSetting, $"and {name} are both set. Keep one of them.", value);
        }

        try
        {
            // Only the line's end goes, since a password may end in a space.
            var content = File.ReadAllText(path).TrimEnd('\r', '\n');
            return string.IsNullOrWhiteSpace(content) ? Refuse<string?>(fileSetting, "names an empty file.", null) : content;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without the path, in case the secret itself was put there.
            var cause = error is UnauthorizedAccessException ? "is a folder, or this user may not read it" : "is not there";
            return Refuse<string?>(fileSetting, $"must be the path of a file, and that one {cause}.", null);
        }
    }

    /// <summary>A JSON array, or one value with commas between the items.</summary>
    public IEnumerable<string> List(string name, string separators, bool isSecret = false) => Children(name)
        .Select(Text)
        .Append(isSecret ? Secret(name) : Text(name))
        .SelectMany(text => (text ?? "").Split(
            separators.ToCharArray(),
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));

    /// <summary>The names of an array's items.</summary>
    public IEnumerable<string> Children(string name) =>
        _section.GetSection(name).GetChildren().Select(item => $"{name}:{item.Key}");

    public bool Flag(string name)
    {
        if (Text(name) is not { } text)
        {
            return false;
        }

        return bool.TryParse(text, out var flag)
            ? flag
            : Refuse(name, $"is '{text}'. Use true or false.", standIn: false);
    }

    public Uri? Origin(string name, string example)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        if (text.Contains('*'))
        {
            return Refuse<Uri?>(name, $"is '{text}'. There are no wildcard hosts: name each one, such as {example}.", standIn: null);
        }

        if (Uri.TryCreate(text, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", PathAndQuery: "/", Fragment: "", UserInfo: "" })
        {
            return url;
        }

        return Refuse<Uri?>(
            name,
            $"is '{text}'. Use a scheme and host with no path, such as {example}.",
            standIn: null);
    }

    public int Number(string name, int fallback, int least, int most)
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= least
            && number <= most
            ? number
            : Refuse(name, $"is '{text}'. Use a whole number from {least} to {most}.", fallback);
    }

    public T Choice<T>(string name, T fallback)
        where T : struct, Enum
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        return Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : Refuse(name, $"is '{text}'. Use {string.Join(" or ", Enum.GetNames<T>())}.", fallback);
    }

    public void Refuse(string name, string problem) => _problems.Add($"{Root}:{name} {problem}");

    /// <summary>Notes a problem and returns a stand-in, so that reading can go on.</summary>
    public T Refuse<T>(string name, string problem, T standIn)
    {
        Refuse(name, problem);
        return standIn;
    }

    /// <summary>
    /// A name that nobody asked for is a problem too: a misspelt setting would silently leave its default in force.
    /// </summary>
    public void ThrowIfProblems()
    {
        foreach (var (name, _) in _section
            .AsEnumerable(makePathsRelative: true)
            .Where(pair => !string.IsNullOrEmpty(pair.Value) && !_known.Contains(pair.Key)))
        {
            Refuse(name, "is not a setting. Check its spelling against docs/configuration.md.");
        }

        if (_problems.Count > 0)
        {
            throw new StartupException(string.Join(Environment.NewLine, _problems));
        }
    }
}
