using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>The devices of django-otp, which are the same in a dump and in a database.</summary>
internal static class DjangoDevices
{
    public const string Totp = "otp_totp.totpdevice";
    public const string Static = "otp_static.staticdevice";
    public const string StaticToken = "otp_static.statictoken";

    /// <summary>For a model or table that has <c>confirmed</c>. The device for WebAuthn is called a credential.</summary>
    public static bool IsDevice(string model) =>
        model.EndsWith("device", StringComparison.Ordinal) || model.EndsWith("webauthncredential", StringComparison.Ordinal);

    /// <summary>Django names a model's table after it, with an underscore for the dot.</summary>
    public static string ModelOf(SqliteTable table) =>
        Array.Find([Totp, Static, StaticToken], model => table.IsCalled(model.Replace('.', '_'))) ?? table.Name;

    public static Cell Authenticator(Func<string, string?> field) => Cell.Build(Totp, UserField.TotpSecret, cell =>
    {
        if (field("t0") is not (null or "0"))
        {
            throw new BadValueException(ProblemCode.OtherEpoch);
        }

        var parameters = new TotpParameters(Algorithm: null, field("digits"), field("step"));
        var name = field("name") is not (null or "default") and var given ? given : "";
        return cell with { Value = name, Key = TotpText.Key(TotpText.FromHex(field("key") ?? ""), parameters) };
    });

    /// <param name="device">What its tokens are kept under.</param>
    public static void AddBackupCodes(SourceRow row, SideValues side, string device) =>
        side.Of(device).ForEach(token => row.Add(new Cell(StaticToken, token.Value, UserField.BackupCodes) { IsItem = true }));
}
