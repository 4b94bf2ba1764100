using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Parameters;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <param name="Variant"><c>d</c>, <c>i</c> or <c>id</c>.</param>
/// <param name="Memory">In KiB.</param>
internal sealed partial record Argon2Hash(
    string Variant,
    int Version,
    int Memory,
    int Passes,
    int Lanes,
    byte[] Salt,
    byte[] Key) : ImportedHash
{
    public const int OldVersion = 0x10;
    public const int CurrentVersion = 0x13;

    private const int MaxMemory = 256 * 1024;
    private const int MaxWork = 1024 * 1024;

    public override string Stored => string.Create(
        CultureInfo.InvariantCulture,
        $"argon2:$argon2{Variant}$v={Version}$m={Memory},t={Passes},p={Lanes}${Convert.ToBase64String(Salt)}${Convert.ToBase64String(Key)}");

    public override string? Objection => KeyObjection(Salt, Key) ?? CostObjection();

    /// <summary>Reads a PHC string. Some libraries write its parameters in another order.</summary>
    public static Argon2Hash? Parse(string text)
    {
        var groups = Format().Match(text).Groups;
        if (!groups["m"].Success || !groups["t"].Success || !groups["p"].Success)
        {
            return null;
        }

        if (FromBase64(groups["salt"].Value) is not { } salt || FromBase64(groups["key"].Value) is not { } key)
        {
            return null;
        }

        var version = groups["v"].Success ? Number("v") : OldVersion;
        return new Argon2Hash(groups["variant"].Value, version, Number("m"), Number("t"), Number("p"), salt, key);

        int Number(string name) =>
            int.TryParse(groups[name].Value, CultureInfo.InvariantCulture, out var number) ? number : int.MaxValue;
    }

    public override bool Verify(string password)
    {
        var type = Variant switch
        {
            "d" =>
            Argon2Parameters.Argon2d,
            "i" => Argon2Parameters.Argon2i,
            _ => Argon2Parameters.Argon2id
        };
        var generator = new Argon2BytesGenerator();
        generator.Init(new Argon2Parameters.Builder(type)
            .WithVersion(Version)
            .WithMemoryAsKB(Memory)
            .WithIterations(Passes)
            .WithParallelism(Lanes)
            .WithSalt(Salt)
            .Build());
        var derived = new byte[Key.Length];
        generator.GenerateBytes(Encoding.UTF8.GetBytes(password), derived);
        return CryptographicOperations.FixedTimeEquals(Key, derived);
    }

    private string? CostObjection()
    {
        var isKnownKind = Variant is "d" or "i" or "id" && Version is OldVersion or CurrentVersion;
        if (!isKnownKind || Passes < 1 || Lanes is < 1 or > 255 || Memory < 8 * Lanes)
        {
            return "The hash's Argon2 parameters are not valid.";
        }

        if (Memory > MaxMemory || (long)Memory * Passes > MaxWork)
        {
            return $"Argon2 with {Memory} KiB and {Passes} passes would stall the server. The limit is 256 MiB, and 1 GiB over all passes.";
        }

        return null;
    }

    [GeneratedRegex(@"\A\$argon2(?<variant>id|i|d)(\$v=(?<v>[0-9]+))?\$((m=(?<m>[0-9]+)|t=(?<t>[0-9]+)|p=(?<p>[0-9]+)),?){3}\$(?<salt>[^$]+)\$(?<key>[^$]+)\z")]
    private static partial Regex Format();
}
