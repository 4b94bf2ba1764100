using TwoFactorBlazor.Features.Accounts.Passwords;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Carries a user's password over. A hash never becomes the password itself.</summary>
internal static class PasswordJudge
{
    private const string SpringPlainLabel = "{noop}";

    public static void Read(JudgedRow row)
    {
        row.Read(UserField.PasswordHash, cell => AddHash(row.User, HashOf(row, cell)));
        if (row.User.Hash is not null)
        {
            return;
        }

        row.Read(UserField.PlainPassword, cell => row.User.PlainPassword = PlainPasswordOf(row, cell));
        if (row.User.PlainPassword is not null)
        {
            row.User.Notes.Add(NoteCode.PlainPassword);
        }
    }

    private static ImportedHash? HashOf(JudgedRow row, Cell cell)
    {
        try
        {
            return cell.Hash is null ? HashText.Read(cell.Value) : cell.Hash();
        }
        catch (BadValueException) when (cell.Hash is null && HasSalt(row))
        {
            throw new BadValueException(ProblemCode.SeparateSalt);
        }
    }

    private static void AddHash(ImportedUser user, ImportedHash? hash)
    {
        if (hash?.Objection is { } objection)
        {
            throw new BadValueException(ProblemCode.HashRefused, objection);
        }

        if (hash is not null && user.Hash is not null && hash.Stored != user.Hash.Stored)
        {
            throw new BadValueException(ProblemCode.TwoHashes);
        }

        user.Hash ??= hash;
    }

    private static string? PlainPasswordOf(JudgedRow row, Cell cell)
    {
        var isLabelled = cell.Value.StartsWith(SpringPlainLabel, StringComparison.Ordinal);
        var text = CellText.NoPlaceholder(isLabelled ? cell.Value[SpringPlainLabel.Length..] : cell.Value);
        if (HashText.IsNone(text))
        {
            return null;
        }

        if (HashLikeness.Fits(text) || HasSalt(row))
        {
            throw new BadValueException(ProblemCode.HashAsPassword);
        }

        if (text.Length > NewPasswords.MaxLength)
        {
            throw new BadValueException(ProblemCode.PasswordTooLong, NewPasswords.MaxLength);
        }

        return text;
    }

    private static bool HasSalt(JudgedRow row) => row.Cells(UserField.Ignore).Any(cell => NameSigns.IsSalt(cell.Column));
}
