namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Columns of one vendor's whose values mean more than they say.</summary>
internal static class VendorColumns
{
    private const string Auth0Prefix = "auth0|";

    /// <summary>Null for any other column.</summary>
    public static UserField? FieldOf(ColumnProfile column, ColumnMap map)
    {
        if (RoleOf(column.Name) is not null && column.IsFlags)
        {
            return UserField.Roles;
        }

        return column.Key == "altid" && HasAuth0Ids(map) ? UserField.Id : null;
    }

    /// <summary>Django's two flags are roles of those names. Null for any other cell.</summary>
    public static List<string>? RolesOfFlag(Cell cell)
    {
        if (CellText.Flag(cell.Value) is not { } isSet || RoleOf(cell.Column) is not { } role)
        {
            return null;
        }

        return isSet ? [role] : [];
    }

    /// <summary>Auth0 knows a user who has an <c>alt_id</c> by that, and not by the id of their record.</summary>
    public static string IdOf(JudgedRow row, Cell cell)
    {
        var other = row.Cells(UserField.Id).FirstOrDefault(IsAltId);
        if (other is null || !HasAuth0Ids(row.Map))
        {
            return cell.Value;
        }

        return other.Value.StartsWith(Auth0Prefix, StringComparison.Ordinal) ? other.Value : Auth0Prefix + other.Value;
    }

    /// <summary>As Clerk's export has it.</summary>
    public static bool ListsAsUnverified(JudgedRow row) => row.AllCells
        .Where(cell => cell.Column.StartsWith("unverified", StringComparison.OrdinalIgnoreCase))
        .Where(cell => ColumnName.KeyOf(cell.Column) is "unverifiedemailaddresses" or "unverifiedemails")
        .SelectMany(CellText.Items)
        .Contains(RowJudge.EmailCell(row)?.Value, StringComparer.OrdinalIgnoreCase);

    private static bool IsAltId(Cell cell) =>
        cell.Column.StartsWith("alt", StringComparison.OrdinalIgnoreCase) && ColumnName.KeyOf(cell.Column) == "altid";

    private static bool HasAuth0Ids(ColumnMap map) =>
        map.ChoicesOf(UserField.Id).Exists(choice => choice.Column is "_id" or "_id.$oid");

    public static string? RoleOf(string column) => ColumnName.KeyOf(column) switch
    {
        "isstaff" => "is_staff",
        "issuperuser" => "is_superuser",
        _ => null,
    };
}
