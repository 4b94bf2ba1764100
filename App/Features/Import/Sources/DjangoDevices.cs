using System.Text.Json;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>The devices of django-otp, which are the same in a dump and in a database.</summary>
internal static class DjangoDevices
{
    public const string Totp = "otp_totp.totpdevice";
    public const string Static = "otp_static.staticdevice";
    public const string StaticToken = "otp_static.statictoken";

    private static readonly string[] _totpFields = ["name", "key", "t0", "digits", "step"];

    /// <summary>For a model or table that has <c>confirmed</c>. The device for WebAuthn is called a credential.</summary>
    public static bool IsDevice(string model) =>
        model.EndsWith("device", StringComparison.Ordinal) || model.EndsWith("webauthncredential", StringComparison.Ordinal);

    /// <summary>Django names a model's table after it, with an underscore for the dot.</summary>
    public static string ModelOf(SqliteTable table) =>
        Array.Find([Totp, Static, StaticToken], model => table.IsCalled(model.Replace('.', '_'))) ?? table.Name;

    /// <summary>What a device gives its user. One that was never confirmed gives nothing.</summary>
    /// <param name="id">The device's own.</param>
    public static IEnumerable<Cell> CellsOf(string model, string id, Func<string, string?> field) => model switch
    {
        _ when CellText.Flag(field("confirmed") ?? "") is false => [],
        Totp => [new Cell(Totp, JsonSerializer.Serialize(_totpFields.ToDictionary(name => name, field)))],
        Static => [new Cell(Static, OwnerOfTokens(id))],
        _ => [new Cell(model, "yes", UserField.OtherFactor)],
    };

    public static void AddToken(SideCells side, string deviceId, string token) =>
        side.Add(OwnerOfTokens(deviceId), new Cell(StaticToken, token, UserField.BackupCodes) { IsItem = true });

    /// <param name="fields">As <see cref="CellsOf"/> has packed them.</param>
    public static Cell Authenticator(string fields)
    {
        var device = JsonElement.Parse(fields);
        var name = device.TextAt("name") is not (null or "default") and var given ? given : "";
        return new Cell(Totp, name, UserField.TotpSecret) { Key = () => KeyOf(device) };
    }

    private static string OwnerOfTokens(string deviceId) => $"device {deviceId}";

    private static TotpKey KeyOf(JsonElement device)
    {
        if (device.TextAt("t0") is not (null or "0"))
        {
            throw new BadValueException(ProblemCode.OtherEpoch);
        }

        return TotpText.Key(TotpText.FromHex(device.TextAt("key") ?? ""), new(Algorithm: null, device.TextAt("digits"), device.TextAt("step")));
    }
}
