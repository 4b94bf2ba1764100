using OtpNet;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

internal sealed class Authenticator : Factor, IEncrypted
{
    public const string DefaultName = "Authenticator app";
    public const int MostPerUser = 5;

    public required string EncryptedSecret { get; set; }
    public required OtpHashMode Algorithm { get; init; }
    public required int Digits { get; init; }
    public required int PeriodSeconds { get; init; }

    /// <summary>The time step of the last accepted code. Only later steps are accepted.</summary>
    public required long LastStep { get; set; }

    string? IEncrypted.Value { get => EncryptedSecret; set => EncryptedSecret = value!; }

    string IEncrypted.Row => RowOf(Id, UserId);

    /// <summary>
    /// What the secret is bound to. With the owner in it, handing the row to another account breaks it too.
    /// </summary>
    public static string RowOf(Guid id, Guid userId) => $"Authenticators/{id}/{userId}";
}
