namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>What an update can bring over.</summary>
[Flags]
internal enum Aspects
{
    None = 0,
    Password = 1,
    Address = 2,
    Authenticators = 4,
    BackupCodes = 8,
    Roles = 16,
    Ban = 32,
}

internal static class AspectWords
{
    public static IReadOnlyList<(Aspects Aspect, string Name)> All { get; } =
    [
        (Aspects.Password, "password"),
        (Aspects.Address, "address"),
        (Aspects.Authenticators, "second factor"),
        (Aspects.BackupCodes, "set of backup codes"),
        (Aspects.Roles, "set of roles"),
        (Aspects.Ban, "ban"),
    ];

    public static string NameOf(Aspects aspect) => All.Single(known => known.Aspect == aspect).Name;
}
