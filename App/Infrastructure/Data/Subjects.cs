using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>A client's ids for its users, which its hand-offs give as <c>sub</c>.</summary>
internal static partial class Subjects
{
    /// <summary>An id is compared exactly, but a UUID is the same in any letter case, with or without hyphens.</summary>
    public static string Canonical(string subject) => Uuid().IsMatch(subject) ? Guid.Parse(subject).ToString("D") : subject;

    [GeneratedRegex(@"\A([0-9a-fA-F]{32}|[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12})\z")]
    private static partial Regex Uuid();
}
