using System.Text.RegularExpressions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>
/// Makes a client's user of one whom <see cref="RowJudge"/> has read. A problem blocks one who has a factor, so only the id
/// and the factor can be one. Whatever else cannot be used stays behind.
/// </summary>
internal static partial class LinkedUsers
{
    /// <summary>The id's are among them, because it is read again by stricter rules.</summary>
    private static readonly ProblemCode[] _dropped =
    [
        ProblemCode.NoEmail, ProblemCode.NoEmailForUsername, ProblemCode.BadEmail,
        ProblemCode.RoundedId, ProblemCode.IdOrUsernameNotOneLine, ProblemCode.NameTooLong,
        ProblemCode.UnclearBan, ProblemCode.UnknownStatus, ProblemCode.BadDate,
    ];

    public static void Link(JudgedRow row, string client)
    {
        var user = row.User;
        LeaveOutDoubtfulEmail(user);
        user.Problems.RemoveAll(found => _dropped.Contains(found.Problem.Code));
        ReadSubject(row, client);
        user.Name ??= RowJudge.FallbackName(user) ?? user.ExternalId;
        LeaveBanWithClient(user);
    }

    private static void LeaveOutDoubtfulEmail(ImportedUser user)
    {
        if (user.Problems.Exists(found => found.Problem.Code == ProblemCode.BadEmail))
        {
            user.Notes.Add(NoteCode.BadEmailLeftOut);
        }

        if (user.HasUnconfirmedEmail)
        {
            user.Email = null;
            user.HasUnconfirmedEmail = false;
            user.Notes[user.Notes.IndexOf(NoteCode.EmailUnconfirmed)] = NoteCode.UnconfirmedEmailLeftOut;
        }
    }

    private static void ReadSubject(JudgedRow row, string client)
    {
        var user = row.User;
        user.ExternalId = null;
        row.Read(UserField.Id, cell => user.ExternalId ??= Subject(VendorColumns.IdOf(row, cell)));
        user.LinkedName = user.ExternalId is null ? null : ClientLogin.NameOf(client, user.ExternalId);
        if (row.First(UserField.Id) is null)
        {
            user.Refuse(row.Map.NameOf(UserField.Id), ProblemCode.NoId);
        }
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

    /// <summary>
    /// The client keeps a banned user out, and could not lift a ban here. Without a factor they would get our reminders,
    /// so their address waits for their next hand-off.
    /// </summary>
    private static void LeaveBanWithClient(ImportedUser user)
    {
        if (!user.Disabled)
        {
            return;
        }

        user.Disabled = false;
        user.Email = user.MayHaveFactor ? user.Email : null;
        user.Notes.Remove(NoteCode.BannedByRole);
        user.Notes.Add(user.MayHaveFactor ? NoteCode.BanStaysWithFactor : NoteCode.BanStaysWithoutEmail);
    }

    // The order of a UUID's bytes differs from one database driver to the next.
    [GeneratedRegex(@"\A(\\x|0x[0-9a-f]{32}\z|x'[0-9a-f]+'\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Binary();

    // As Windows' tools, Access and URNs write one.
    [GeneratedRegex(@"\A(\{guid )?([{(]|urn:uuid:)(?<uuid>[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12})[})]{0,2}\z", RegexOptions.IgnoreCase)]
    private static partial Regex WrappedUuid();
}
