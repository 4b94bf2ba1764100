using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>What a file has columns for. It says nothing about the rest, and so takes that away from nobody.</summary>
internal sealed class FileCoverage(HashSet<UserField> fields)
{
    private static readonly UserField[] _banFields = [UserField.Disabled, UserField.DisabledUntil, UserField.Active, UserField.Status];

    public static FileCoverage Nothing { get; } = new([]);

    public bool Ids => fields.Contains(UserField.Id);

    public static FileCoverage By(UserFile file, ColumnMap map)
    {
        var ignored = map.Columns.Where(column => column.Choice.Field == UserField.Ignore).Select(column => column.Profile.Meaning).OfType<UserField>();
        return new([.. map.Columns.Select(column => column.Choice.Field), .. file.AlwaysShown(map).Except(ignored)]);
    }

    public bool Has(Aspects aspect) => aspect switch
    {
        Aspects.Password => fields.Overlaps([UserField.PasswordHash, UserField.PlainPassword]),
        Aspects.Authenticators => fields.Overlaps([UserField.TotpSecret, UserField.TotpSecretHex, UserField.TwoFactor]),
        Aspects.BackupCodes => fields.Contains(UserField.BackupCodes),
        Aspects.Roles => fields.Contains(UserField.Roles),
        _ => true,
    };

    /// <summary>For the baseline of a user whom the file bans.</summary>
    public string BanFieldsOf(ImportedUser user)
    {
        UserField[] byRole = user.Roles.Exists(BanJudge.IsBanningRole) ? [UserField.Roles] : [];
        return user.Disabled ? string.Join('\n', _banFields.Where(fields.Contains).Concat(byRole)) : "";
    }

    /// <param name="banFields">Empty if it is not known where the ban came from.</param>
    public bool CouldShowBan(string banFields) =>
        banFields == "" ? fields.Overlaps(_banFields) : banFields.Split('\n').Select(Enum.Parse<UserField>).All(fields.Contains);
}
