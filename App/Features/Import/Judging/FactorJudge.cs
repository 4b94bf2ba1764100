using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Carries a user's second factor over. Any sign of one that does not arrive is a problem.</summary>
internal static class FactorJudge
{
    public const int MostBackupCodes = 20;

    private const int ShortestDigitCode = 6;

    // Nobody issues codes of this length. It is what a spreadsheet leaves of eight digits that begin with a zero.
    private const int LengthWithLostZero = 7;

    public static void Read(JudgedRow row)
    {
        var problemsBefore = row.User.Problems.Count;
        ReadFactors(row);
        row.User.HasUnusableFactor = row.User.Problems.Count > problemsBefore;
    }

    private static void ReadFactors(JudgedRow row)
    {
        var user = row.User;
        List<Cell> saysOn = [];
        row.Read(UserField.TwoFactor, cell => saysOn.AddRange(IsOn(cell.Value) ? [cell] : []));
        var hasSecret = row.First(UserField.TotpSecret) is not null || row.First(UserField.TotpSecretHex) is not null;
        var wasNeverOn = hasSecret && HasEmptySwitch(row);
        var isTurnedOff = wasNeverOn || (row.First(UserField.TwoFactor) is not null && saysOn.Count == 0);
        var otherFactor = row.Cells(UserField.OtherFactor).FirstOrDefault(cell => CellText.FlagOrDate(cell.Value) is not false);
        if (hasSecret && !isTurnedOff)
        {
            row.Read(UserField.TotpSecret, cell => Add(user, cell, cell.Key?.Invoke() ?? TotpText.Read(cell.Value, ParametersOf(row, cell))));
            row.Read(UserField.TotpSecretHex, cell => Add(user, cell, TotpText.ReadHex(cell.Value, ParametersOf(row, cell))));
            ReadBackupCodes(row);
            if (otherFactor is not null)
            {
                user.Notes.Add(NoteCode.OtherFactorsLeftOut);
            }

            return;
        }

        if (hasSecret)
        {
            user.Notes.Add(wasNeverOn ? new Note(NoteCode.FactorNeverOn, row.Map.NameOf(UserField.TwoFactor)) : NoteCode.FactorOff);
        }

        if ((otherFactor ?? saysOn.FirstOrDefault()) is { } sign)
        {
            user.Refuse(sign.Column, user.Client is null ? ProblemCode.OtherFactor : ProblemCode.OtherFactorOfClient);
        }
        else if (!isTurnedOff && row.Cells(UserField.BackupCodes).Any(cell => CellText.Items(cell).Count > 0))
        {
            user.Refuse(row.Map.NameOf(UserField.TotpSecret), ProblemCode.BackupCodesWithoutSecret);
        }
    }

    private static bool IsOn(string text) =>
        CellText.FlagOrDate(text) ?? CellText.LetsIn(text) ?? throw new BadValueException(ProblemCode.UnclearSwitch);

    private static TotpParameters ParametersOf(JudgedRow row, Cell secret) => new(
        ParameterOf(row, secret, UserField.TotpAlgorithm),
        ParameterOf(row, secret, UserField.TotpDigits),
        ParameterOf(row, secret, UserField.TotpPeriod));

    /// <summary>An app stores the secret when it shows the QR code, and sets the switch at the first right code.</summary>
    private static bool HasEmptySwitch(JudgedRow row) => row.Map.Has(UserField.TwoFactor)
        && row.First(UserField.TwoFactor) is null
        && row.Cells(UserField.TotpSecret).All(cell => cell.Key is null);

    /// <summary>In a list of devices each has its own. One outside the list holds for all.</summary>
    private static string? ParameterOf(JudgedRow row, Cell secret, UserField field)
    {
        var values = row.Cells(field).ToList();
        var secrets = row.AllCells.Where(cell => cell.Column == secret.Column).ToList();
        if (values.Count == secrets.Count)
        {
            return values[secrets.FindIndex(cell => ReferenceEquals(cell, secret))].Value;
        }

        if (secrets.Count > 1 && values.Exists(value => ColumnName.AreInOneObject(value.Column, secret.Column)))
        {
            throw new BadValueException(ProblemCode.ParameterForSome, field);
        }

        return values.FirstOrDefault()?.Value;
    }

    private static void Add(ImportedUser user, Cell cell, TotpKey key)
    {
        if (user.Authenticators.Count == Authenticator.MostPerUser)
        {
            throw new BadValueException(ProblemCode.TooManyAuthenticators, Authenticator.MostPerUser);
        }

        var label = cell.Key is null ? "" : cell.Value;
        var hasName = !FactorChanges.CheckName(label).IsRefused(out _, out var name) && name.Length > 0;
        user.Authenticators.Add((key, hasName ? name! : Authenticator.DefaultName));
    }

    /// <summary>Codes that cannot be used must not cost the user their authenticator.</summary>
    private static void ReadBackupCodes(JudgedRow row)
    {
        var user = row.User;
        try
        {
            foreach (var cell in row.Cells(UserField.BackupCodes))
            {
                AddBackupCodes(user, cell);
            }
        }
        catch (BadValueException bad)
        {
            user.BackupCodes.Clear();
            user.HasUnusableBackupCodes = true;
            user.Notes.Add(new Note(NoteCode.BackupCodesLeftOut, bad.Problem.Code));
        }
    }

    private static void AddBackupCodes(ImportedUser user, Cell cell)
    {
        var isAlone = !cell.IsItem && !CellText.IsList(cell.Value);
        if (CellText.IsRounded(cell.Value) || (isAlone && HasLostZeros(cell.Value)))
        {
            throw new BadValueException(ProblemCode.ChangedBackupCodes);
        }

        var texts = CellText.Items(isAlone ? cell with { Value = cell.Value.Replace(' ', ';') } : cell);
        user.BackupCodes.AddRange(texts.Select(CodeOf).Except(user.BackupCodes).ToList());
        if (user.BackupCodes.Count > MostBackupCodes)
        {
            throw new BadValueException(ProblemCode.TooManyBackupCodes);
        }
    }

    private static bool HasLostZeros(string code) =>
        code.All(char.IsAsciiDigit) && code.Length is < ShortestDigitCode or LengthWithLostZero;

    private static string CodeOf(string text) =>
        TypedCode.Parse(text).IsRefused(out _, out var code) ? throw new BadValueException(ProblemCode.BadBackupCode) : code.Text;
}
