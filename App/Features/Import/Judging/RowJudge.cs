using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Makes a user of a row. Every source comes through here, so all are held to the same rules.</summary>
internal static class RowJudge
{
    public const int MaxIdLength = 255;

    public static ImportedUser Judge(SourceRow source, ColumnMap map, DateTimeOffset now)
    {
        var row = new JudgedRow(source, map);
        var user = row.User;
        ReadEmail(row);
        if (source.Flaw is var (column, problem))
        {
            user.Problems.Clear();
            user.Refuse(column, problem);
            user.HasUnusableFactor = true;
            return user;
        }

        user.Notes.AddRange(source.Notes);
        row.Read(UserField.Id, cell => user.ExternalId ??= OldId(VendorColumns.IdOf(row, cell)));
        row.Read(UserField.Username, cell => user.Username ??= OneLine(cell.Value));
        ReadName(row);
        row.Read(UserField.Language, cell => ReadLanguage(user, cell));
        row.Read(UserField.Roles, cell => AddRoles(user, cell));
        PasswordJudge.Read(row);
        FactorJudge.Read(row);
        BanJudge.Read(row, now);
        if (map.Client is { } client)
        {
            LinkedUsers.Link(row, client);
        }

        user.Name ??= FallbackName(user);
        return user;
    }

    public static Cell? EmailCell(JudgedRow row) => row.First(UserField.Email)
        ?? row.Cells(row.Map.StandInForEmail).FirstOrDefault(name => name.Value.Contains('@'));

    public static bool IsOneLine(string text) => text.Length <= MaxIdLength && !text.Any(char.IsControl);

    /// <summary>A whole number that has been through a table of fractions, as in pandas.</summary>
    public static bool HasGainedFraction(string id) => id is [_, .., '.', '0'] && id[..^2].All(char.IsAsciiDigit);

    public static string? FallbackName(ImportedUser user)
    {
        var localPart = user.Email?.Split('@')[0];
        if (user.Username is null || user.Username.Contains('@'))
        {
            return localPart;
        }

        return TypedLine.Name(user.Username).IsRefused(out _, out var name) ? localPart : name;
    }

    private static void ReadEmail(JudgedRow row)
    {
        var cell = EmailCell(row);
        if (cell is null)
        {
            row.User.Refuse(row.Map.NameOf(UserField.Email), MissingEmail(row.First(UserField.Username)));
            return;
        }

        if (EmailAddress.Normalise(cell.Value).IsRefused(out _, out var email))
        {
            row.User.Refuse(cell.Column, ProblemCode.BadEmail);
            return;
        }

        row.User.Email = email;
        var lacksConfirmation = row.Map.Has(UserField.EmailVerified) && !row.Cells(UserField.EmailVerified).Any(SaysConfirmed);
        if (row.Map.EmailsAreUnconfirmed || lacksConfirmation || VendorColumns.ListsAsUnverified(row))
        {
            row.User.HasUnconfirmedEmail = true;
            row.User.Notes.Add(NoteCode.EmailUnconfirmed);
        }
    }

    private static bool SaysConfirmed(Cell cell) => CellText.FlagOrDate(cell.Value) ?? CellText.LetsIn(cell.Value) ?? false;

    private static Problem MissingEmail(Cell? username)
    {
        if (username is null || Shapes.MayBeSecret(username.Value) || TypedLine.Name(username.Value).IsRefused(out _, out var name))
        {
            return ProblemCode.NoEmail;
        }

        return new Problem(ProblemCode.NoEmailForUsername, name);
    }

    private static string OldId(string text) => CellText.IsRounded(text)
        ? throw new BadValueException(ProblemCode.RoundedId)
        : OneLine(HasGainedFraction(text) ? text[..^2] : text);

    /// <summary>An app compares these, so they are refused rather than tidied.</summary>
    private static string OneLine(string text) => IsOneLine(text) ? text : throw new BadValueException(ProblemCode.IdOrUsernameNotOneLine, MaxIdLength);

    private static void ReadName(JudgedRow row)
    {
        var whole = row.First(UserField.Name);
        var first = row.First(UserField.FirstName);
        var text = whole?.Value ?? $"{first?.Value} {row.First(UserField.LastName)?.Value}";
        if (TypedLine.Name(text).IsRefused(out var refusal, out var name) && refusal.Reason == Reason.NameTooLong)
        {
            row.User.Refuse((whole ?? first)?.Column ?? "name", new Problem(ProblemCode.NameTooLong, refusal.Limit!));
        }

        row.User.Name = name;
    }

    /// <summary>One that we do not speak is kept too, in case it is added.</summary>
    private static void ReadLanguage(ImportedUser user, Cell cell)
    {
        user.Language ??= LanguageTag.Normalise(CellText.Items(cell).FirstOrDefault());
        if (user.Language is null)
        {
            user.Notes.Add(NoteCode.BadLanguage);
        }
    }

    private static void AddRoles(ImportedUser user, Cell cell)
    {
        var names = (VendorColumns.RolesOfFlag(cell) ?? CellText.Items(cell)).Select(RoleNames.Of).OfType<string>();
        user.Roles.AddRange([.. names.Except(user.Roles, StringComparer.OrdinalIgnoreCase)]);
    }
}
