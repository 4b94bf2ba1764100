using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.IdentityModel.Tokens;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>An account's name in the roster: 16 bytes, which a <see cref="Guid"/> holds without a string's cost.</summary>
internal static partial class AccountKey
{
    public static Guid Of(string clientId, string userId) =>
        new(SHA256.HashData(Encoding.UTF8.GetBytes($"{clientId}:{Spelling(userId)}")).AsSpan(0, 16));

    public static Guid Parse(string text) => new(Base64UrlEncoder.DecodeBytes(text));

    public static bool IsSameUser(string one, string other) => Spelling(one) == Spelling(other);

    private static string Spelling(string userId) => Uuid().IsMatch(userId) ? Guid.Parse(userId).ToString() : userId;

    [GeneratedRegex(@"\A([0-9a-fA-F]{32}|[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12})\z")]
    private static partial Regex Uuid();
}
