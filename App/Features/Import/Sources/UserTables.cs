using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>The tables of a database that hold users, and the one of them that is read.</summary>
internal sealed class UserTables
{
    private readonly List<SqliteTable> _tables;
    private readonly ImportOptions _options;

    public UserTables(List<SqliteTable> tables, ImportOptions options)
    {
        _tables = tables.Count > 0 ? tables : throw new ImportException(ProblemCode.NoTables);
        _options = options;
        var candidates = Candidates();
        Chosen = options.Table is { } name ? Named(name, candidates) : Only(candidates);
        Others = candidates.FindAll(table => table != Chosen);
    }

    public SqliteTable Chosen { get; }

    public List<SqliteTable> Others { get; }

    /// <summary>The usual names, which a column <c>user_id</c> points at unless something says otherwise.</summary>
    public static bool HasUsualName(SqliteTable table) => table.Noun is "user" or "aspnetuser" or "authuser";

    public static bool HasEmailColumn(SqliteTable table) => HasField(table, UserField.Email);

    public static bool HasPasswords(SqliteTable table) => table.Columns.Exists(column => HoldsPasswords(table, column));

    public static bool HoldsPasswords(SqliteTable table, string column)
    {
        if (KnownHeadings.FieldOf(column) == UserField.PasswordHash)
        {
            return true;
        }

        return NameSigns.Password().IsMatch(ColumnName.WordsOf(column))
            && table.FirstTexts(column).Any(text => Shapes.Of(text, now: default) == Shape.Hash);
    }

    private static bool HasField(SqliteTable table, params UserField[] fields) =>
        table.Columns.Exists(column => KnownHeadings.FieldOf(column) is { } field && fields.Contains(field));

    private static bool NamesPeople(SqliteTable table) =>
        HasField(table, UserField.Email, UserField.Username)
            || table.Columns.Exists(column => table.FirstTexts(column).Any(Shapes.IsEmail));

    private static ImportException AskToChoose(ProblemCode code, List<SqliteTable> candidates, string name = "") =>
        new(code, candidates.ConvertAll(table => table.Size), name) { Need = ImportNeed.Table };

    /// <summary>Those with the strongest sign of users that any table has. An empty one is no rival.</summary>
    private List<SqliteTable> Candidates()
    {
        Func<SqliteTable, bool>[] signs =
        [
            table => HasLogins(table) || IsCalledUsers(table),
            table => ListsPeople(table) && !table.PointsAtUsers,
            ListsPeople,
        ];
        var found = signs.Select(sign => _tables.Where(sign).ToList()).FirstOrDefault(tables => tables.Count > 0) ?? [];
        var filled = found.FindAll(table => !table.IsEmpty);
        return filled.Count > 0 ? filled : [.. found.Take(1)];

        static bool HasLogins(SqliteTable table) => HasPasswords(table) && NamesPeople(table);
    }

    private bool IsCalledUsers(SqliteTable table)
    {
        if (HasUsualName(table))
        {
            return NamesPeople(table) || table.Columns.Exists(_options.ShowsLinkedUsers);
        }

        return table.Noun.EndsWith("user", StringComparison.Ordinal)
            && !table.PointsAtUsers
            && !NameSigns.HintsAtFactorOrBan(table.Name)
            && ListsPeople(table);
    }

    /// <summary>A client's users need no address. But nearly every table has an id, so that takes a second sign.</summary>
    private bool ListsPeople(SqliteTable table)
    {
        var hasSecondSign = HasField(
            table, UserField.Username, UserField.PasswordHash, UserField.TotpSecret, UserField.TotpSecretHex);
        return HasEmailColumn(table) || (hasSecondSign && table.Columns.Exists(_options.ShowsLinkedUsers));
    }

    private SqliteTable Only(List<SqliteTable> candidates) => candidates switch
    {
        [] => throw AskToChoose(_options.IsLinking ? ProblemCode.NoTableWithIds : ProblemCode.NoTableWithEmails, _tables),
        [var only] => only,
        _ => throw AskToChoose(ProblemCode.SeveralUserTables, candidates),
    };

    private SqliteTable Named(string name, List<SqliteTable> candidates)
    {
        if (_tables.Find(table => table.IsCalled(name)) is { } named)
        {
            return named;
        }

        throw candidates.Count > 0
            ? AskToChoose(ProblemCode.NoSuchUserTable, candidates, name)
            : AskToChoose(ProblemCode.NoSuchTable, _tables, name);
    }
}
