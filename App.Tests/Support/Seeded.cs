using CsCheck;

namespace TwoFactorBlazor.Tests.Support;

internal static class Seeded
{
    /// <summary>Any text at all, broken surrogates and non-characters included.</summary>
    public static Gen<string> AnyText { get; } =
        Gen.OneOf(Gen.Char, Gen.Char["@.-_ aZ09\uFFFE\uD800\u200B\u0301"]).Array[0, 24].Select(characters =>
            new string(characters));

    public static Gen<string> Padding { get; } = Gen.Char[" \t\r\n\u00A0\u200B\u200E\u202C\u2060\uFEFF\u3000"].Array[0, 3].Select(characters => new string(characters));

    /// <summary>Checks the same 5,000 cases on every run. CsCheck's own seed would fix only the first.</summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> check)
    {
        var random = new PCG(stream: 1, seed: 6238);
        Assert.All(Enumerable.Range(0, 5000).Select(_ => cases.Generate(random, null, out var _)), check);
    }
}
