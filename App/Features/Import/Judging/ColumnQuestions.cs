namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Why a column stops the import until an admin says what it is.</summary>
/// <param name="Guess">Null where its values bear none out.</param>
internal sealed record ColumnQuestion(ProblemCode Why, UserField? Guess = null)
{
    /// <summary>The column that could mean the same.</summary>
    public string Rival { get; init; } = "";

    public bool IsAboutPasswords => Why is ProblemCode.MayHoldPasswords or ProblemCode.MayHoldSalts;
}

/// <summary>
/// Judges a column that we do not understand. It is left behind only if neither its name nor its values
/// could mean a password, a second factor or a disabled account.
/// </summary>
internal sealed class ColumnQuestions(Survey file, Guesses guesses)
{
    // In bytes, and so also in characters.
    private const int ShortestSecret = 10;

    public ColumnQuestion? About(ColumnProfile column)
    {
        if (column.Filled == 0 || NameSigns.IsBookkeeping(column.Name))
        {
            return null;
        }

        if (NameSigns.IsSalt(column.Name))
        {
            return new ColumnQuestion(ProblemCode.MayHoldSalts, UserField.Ignore);
        }

        var words = ColumnName.WordsOf(column.Name);
        return FromSecretValues(column) ?? FromName(column, words) ?? FromPlainValues(column, words);
    }

    /// <summary>For a column that looks like passwords, where those are not wanted.</summary>
    public static bool MayAlsoHoldFactors(ColumnProfile column) =>
        column.Has(Shape.Secret) || NameSigns.Factor().IsMatch(ColumnName.WordsOf(column.Name));

    /// <summary>Its name and its values both say so.</summary>
    public static bool HoldsFactorSecrets(ColumnProfile column)
    {
        var words = ColumnName.WordsOf(column.Name);
        return NameSigns.Factor().IsMatch(words) && (column.Has(Shape.Secret) || LooksEncrypted(column, words));
    }

    private static bool NamesFactor(ColumnProfile column, string words) => NameSigns.Factor().IsMatch(words)
        || (NameSigns.Secret().IsMatch(words) && (column.IsFlags || column.Longest >= ShortestSecret));

    private static bool LooksEncrypted(ColumnProfile column, string words)
    {
        var saysSo = words.Contains("encrypted", StringComparison.Ordinal) && !column.IsFlags;
        var isLongAndRandom = column.IsMostly(Shape.Hex, Shape.Random) && column.Longest >= EncryptedText.LeastLength;
        var isOtherKey = words.EndsWith("key", StringComparison.Ordinal) && !NameSigns.Factor().IsMatch(words);
        return saysSo || column.Has(Shape.Encrypted) || (isLongAndRandom && !isOtherKey);
    }

    private static bool IsActivationDate(ColumnProfile column) =>
        column is { Key: "activated" or "activatedat", IsDates: true };

    private ColumnQuestion? FromSecretValues(ColumnProfile column)
    {
        if (column.Has(Shape.Hash))
        {
            return new ColumnQuestion(ProblemCode.MayHoldPasswords, guesses.ForHashes(column));
        }

        if (column.Has(Shape.Secret))
        {
            return new ColumnQuestion(ProblemCode.MayHoldFactors, guesses.ForSecrets(column));
        }

        return column.Has(Shape.FactorOrBan, Shape.Totp)
            ? new ColumnQuestion(ProblemCode.SpeaksOfFactorsOrBans, guesses.ForKindOfFactor(column))
            : null;
    }

    private ColumnQuestion? FromName(ColumnProfile column, string words)
    {
        if (NamesFactor(column, words))
        {
            return LooksEncrypted(column, words)
                ? new ColumnQuestion(ProblemCode.MayHoldEncryptedFactors)
                : new ColumnQuestion(ProblemCode.MayHoldFactors, guesses.ForFactorName(column, words));
        }

        if (NameSigns.Password().IsMatch(words) && !column.IsFlags && !column.IsDates)
        {
            return new ColumnQuestion(ProblemCode.MayHoldPasswords, guesses.ForPasswordName(column, words));
        }

        if (NameSigns.TotpParameter().IsMatch(words) && guesses.HasSecrets)
        {
            return new ColumnQuestion(ProblemCode.MayHoldFactors, guesses.ForParameter(column));
        }

        if (NameSigns.OtherTopic().IsMatch(words) || IsPlace(column) || IsActivationDate(column))
        {
            return null;
        }

        var namesBan = NameSigns.Ban().IsMatch(words)
            || NameSigns.Enabled().IsMatch(words)
            || (NameSigns.Status().IsMatch(words) && !NameSigns.Password().IsMatch(words));
        return namesBan ? new ColumnQuestion(ProblemCode.MayHoldBans, guesses.ForBanName(column, words)) : null;
    }

    private ColumnQuestion? FromPlainValues(ColumnProfile column, string words)
    {
        if (column.Has(Shape.Encrypted))
        {
            return new ColumnQuestion(ProblemCode.MayHoldEncryptedFactors);
        }

        var isId = words.EndsWith(" id", StringComparison.Ordinal) || words is "id" or "uid" or "sub";
        if (column.IsMostly(Shape.Hex, Shape.Random) && !isId)
        {
            return new ColumnQuestion(ProblemCode.MayHoldSecrets);
        }

        if (NameSigns.OtherTopic().IsMatch(words))
        {
            return null;
        }

        var mayEndBans = column.Has(Shape.FutureDate)
            && column.IsDates
            && !words.Contains("phone", StringComparison.Ordinal)
            && !isId;
        if (column.Has(Shape.BadStatus) || mayEndBans)
        {
            return new ColumnQuestion(ProblemCode.MayHoldBans, guesses.ForBanName(column, words));
        }

        if (NameSigns.Ordinary().IsMatch(words) || NameSigns.Password().IsMatch(words))
        {
            return null;
        }

        if (guesses.HasSecrets && column.IsAll(Shape.TotpParameter))
        {
            return new ColumnQuestion(ProblemCode.MayHoldFactors, guesses.ForParameter(column));
        }

        var mayMarkUsers = column.IsFlags || column.IsDates || column.Has(Shape.GoodStatus);
        return mayMarkUsers && !MarksNobody(column) ? new ColumnQuestion(ProblemCode.MayHoldBans) : null;
    }

    /// <summary>The same "no" for everybody, or a past date for everybody, sets no account apart.</summary>
    private bool MarksNobody(ColumnProfile column)
    {
        var isOnEverybody = column.Filled == file.SoundRows && file.SoundRows > 1;
        return isOnEverybody
            && (column.IsAll(Shape.No) || column.IsAll(Shape.PastDate) || column.IsAll(Shape.GoodStatus));
    }

    private bool IsPlace(ColumnProfile column) =>
        column.Key == "state" && column.IsMostly(Shape.Text) && (file.Has("city") || file.Has("country"));
}
