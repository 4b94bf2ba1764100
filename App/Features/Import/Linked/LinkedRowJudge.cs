using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Linked;

/// <summary>
/// Makes a client's user of a row. A problem blocks one who has a factor, so only the id
/// and the factor can be one. Whatever else cannot be used stays behind.
/// </summary>
internal static partial class LinkedRowJudge
{
    public static ImportedUser Judge(JudgedRow row, SourceRow source, string client, DateTimeOffset now)
    {
        var user = row.User;
        user.Client = client;
        ReadAddress(row);
        if (source.Flaw is var (column, cause))
        {
            user.Refuse(column, cause);
            user.HasUnusableFactor = true;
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
            row.User.Notes.Add(NoteCode.BadEmailLeftOut);
            return;
        }

        if (RowJudge.IsUnconfirmed(row))
        {
            row.User.Notes.Add(NoteCode.UnconfirmedEmailLeftOut);
            return;
        }

        row.User.Email = email;
    }

    private static void ReadId(JudgedRow row, string client)
    {
        var user = row.User;
        if (row.First(UserField.Id) is null)
        {
            user.Refuse(row.Map.NameOf(UserField.Id), ProblemCode.NoId);
            return;
        }

        row.Read(UserField.Id, cell => user.ExternalId ??= Subject(VendorColumns.IdOf(row, cell)));
        if (user.ExternalId is not { } id)
        {
            return;
        }

        user.LinkedName = ClientLogin.NameOf(client, id);
    }

    /// <summary>Any but a UUID is compared exactly, so one that looks changed is refused rather than mended.</summary>
    private static string Subject(string text)
    {
        if (CellText.IsRounded(text) || RowJudge.HasGainedFraction(text) || text.StartsWith('\''))
        {
            throw new BadValueException(ProblemCode.ChangedId);
        }

        if (Binary().IsMatch(text))
        {
            throw new BadValueException(ProblemCode.BinaryId);
        }

        if (!RowJudge.IsOneLine(text))
        {
            throw new BadValueException(ProblemCode.IdNotOneLine, RowJudge.MaxIdLength);
        }

        var uuid = WrappedUuid().Match(text);
        return Subjects.Canonical(uuid.Success ? uuid.Groups["uuid"].Value : text);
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
        if (user.MayHaveFactor)
        {
            user.Notes.Add(NoteCode.BanStaysWithFactor);
            return;
        }

        user.Email = null;
        user.Notes.Add(NoteCode.BanStaysWithoutEmail);
    }

    // The order of a UUID's bytes differs from one database driver to the next.
    [GeneratedRegex(@"\A(\\x|0x[0-9a-f]{32}\z|x'[0-9a-f]+'\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Binary();

    // As Windows' tools, Access and URNs write one.
    [GeneratedRegex(@"\A(\{guid )?([{(]|urn:uuid:)(?<uuid>[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12})[})]{0,2}\z", RegexOptions.IgnoreCase)]
    private static partial Regex WrappedUuid();
}
