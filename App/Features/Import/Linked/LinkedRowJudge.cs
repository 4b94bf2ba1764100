using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// Makes a client's user of a row. One who is left out would pass as a stranger, without their factor, so only the id
/// and the factor can be a problem. Whatever else cannot be used stays behind.
/// </summary>
internal static class LinkedRowJudge
{
    public static ImportedUser Judge(JudgedRow row, SourceRow source, string client, DateTimeOffset now)
    {
        var user = row.User;
        ReadAddress(row);
        if (source.Flaw is var (column, cause))
        {
            user.Refuse(column, cause);
            return user;
        }

        user.Notes.AddRange(source.Notes);
        ReadId(row, client);
        ReadNames(row);
        RowJudge.ReadLanguageAndRoles(row);
        FactorJudge.Read(row);
        ReadBan(row, source, now);
        return user;
    }

    private static void ReadAddress(JudgedRow row)
    {
        if (RowJudge.AddressCell(row) is not { } cell)
        {
            return;
        }

        if (EmailAddress.Normalise(cell.Value).IsRefused(out _, out var email))
        {
            row.User.Notes.Add("The address is left out, because it is not one that we can use.");
            return;
        }

        if (RowJudge.IsUnconfirmed(row))
        {
            row.User.Notes.Add("The address is left out, because it was never confirmed.");
            return;
        }

        row.User.Email = email;
    }

    private static void ReadId(JudgedRow row, string client)
    {
        var user = row.User;
        if (row.First(UserField.Id) is null)
        {
            user.Refuse(row.Map.NameOf(UserField.Id), "There is no id. It must be the exact text that the client sends as sub.");
            return;
        }

        row.Read(UserField.Id, cell => user.ExternalId ??= Subject(VendorColumns.IdOf(row, cell)));
        if (user.ExternalId is not { } id)
        {
            return;
        }

        user.LinkedName = User.LinkedName(client, id);
        if (Guid.TryParseExact(id, "D", out _) && id.Any(char.IsAsciiLetterUpper))
        {
            user.Warnings.Add("The id is a UUID in capitals, as SQL Server and SQLite show a Guid. Most clients send it in lower case, and this account's factor would then never be asked for. If yours does, export the ids in lower case.");
        }
    }

    /// <summary>It is compared exactly, so one that looks changed is refused rather than mended.</summary>
    private static string Subject(string text)
    {
        if (CellText.IsRounded(text) || RowJudge.HasGainedFraction(text) || text.StartsWith('\''))
        {
            throw new BadValueException("A spreadsheet has probably changed this id. Export again, and do not save the file from one.");
        }

        if (text.StartsWith(@"\x", StringComparison.Ordinal))
        {
            throw new BadValueException("This id is binary. Export it as the text that the client sends as sub.");
        }

        if (!RowJudge.IsOneLine(text))
        {
            throw new BadValueException($"An id must be one line of at most {RowJudge.MaxIdLength} characters.");
        }

        return text;
    }

    private static void ReadNames(JudgedRow row)
    {
        var user = row.User;
        user.Username = row.Cells(UserField.Username).Select(cell => cell.Value).FirstOrDefault(RowJudge.IsOneLine);
        var isUnusable = TypedLine.Name(RowJudge.NameText(row)).IsRefused(out _, out var name);
        user.Name = isUnusable ? RowJudge.FallbackName(user) ?? user.ExternalId : name;
    }

    /// <summary>
    /// The client keeps a banned user out, and could not lift a ban here. Without a factor they would get our reminders,
    /// so their address waits for their next hand-off.
    /// </summary>
    private static void ReadBan(JudgedRow row, SourceRow source, DateTimeOffset now)
    {
        // On a copy, so that a ban that cannot be read is no problem of the user's.
        var copy = new JudgedRow(source, row.Map);
        copy.User.Roles.AddRange(row.User.Roles);
        BanJudge.Read(copy, now);
        if (!copy.User.Disabled)
        {
            return;
        }

        var user = row.User;
        if (user.Authenticators.Count > 0)
        {
            user.Notes.Add("The ban stays the client's. The account is not disabled here, and keeps its authenticator.");
            return;
        }

        user.Email = null;
        user.Notes.Add("The ban stays the client's. The account is not disabled here, but has no address, and so gets no reminders, until it signs in.");
    }
}
