using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>A client's ids for its users, which its hand-offs give as <c>sub</c>.</summary>
internal static partial class Subjects
{
    /// <summary>An id is compared exactly, but a UUID is the same in any letter case, with or without hyphens.</summary>
    public static string Canonical(string subject) => Uuid().IsMatch(subject) ? Guid.Parse(subject).ToString("D") : subject;

    /// <summary>What names an account in its client's roster. An id may be an address, and the roster holds none.</summary>
    public static string RosterKey(string clientId, string canonicalSubject) =>
        Base64Url.EncodeToString(SHA256.HashData(Encoding.UTF8.GetBytes($"{clientId}:{canonicalSubject}")).AsSpan(0, 16));

    [GeneratedRegex(@"\A([0-9a-fA-F]{32}|[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12})\z")]
    private static partial Regex Uuid();
}
