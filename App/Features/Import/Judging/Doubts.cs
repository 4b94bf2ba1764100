namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Why a column stops the import until an admin says what it is.</summary>
/// <param name="Why">Follows the column's name in a sentence.</param>
/// <param name="Guess">Null where its values bear none out.</param>
internal sealed record Doubt(string Why, UserField? Guess = null)
{
    public bool IsAboutPasswords { get; init; }
}

/// <summary>
/// Judges a column that we do not understand. It is left behind only if neither its name nor its values
/// could mean a password, a second factor or a disabled account.
/// </summary>
internal sealed class Doubts(Survey file, Guesses guesses)
{
    private const string Password = "may hold passwords";
    private const string Salt = "may hold the passwords' salts. A hash with a separate salt is not read: if the hashes need it, ignore them too, and invite the users";
    private const string Factor = "may hold second factors or their settings";
    private const string Encrypted = $"may hold second factors, and looks encrypted. {EncryptedText.Advice}";
    private const string Standing = "may say whose account is disabled";

    // In bytes, and so also in characters.
    private const int ShortestSecret = 10;

    public Doubt? About(ColumnProfile column)
    {
        if (column.Filled == 0 || NameSigns.IsBookkeeping(column.Name))
        {
            return null;
        }

        if (NameSigns.IsSalt(column.Name))
        {
            return AboutPasswords(Salt, UserField.Ignore);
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

    private static Doubt AboutPasswords(string why, UserField? guess) => new(why, guess) { IsAboutPasswords = true };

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

    private Doubt? FromSecretValues(ColumnProfile column)
    {
        if (column.Has(Shape.Hash))
        {
            return AboutPasswords(Password, guesses.ForHashes(column));
        }

        if (column.Has(Shape.Secret))
        {
            return new Doubt(Factor, guesses.ForSecrets(column));
        }

        return column.Has(Shape.Telling, Shape.Totp)
            ? new Doubt("has values that speak of second factors or bans", guesses.ForKindOfFactor(column))
            : null;
    }

    private Doubt? FromName(ColumnProfile column, string words)
    {
        if (NamesFactor(column, words))
        {
            return LooksEncrypted(column, words)
                ? new Doubt(Encrypted)
                : new Doubt(Factor, guesses.ForFactorName(column, words));
        }

        if (NameSigns.Password().IsMatch(words) && !column.IsFlags && !column.IsDates)
        {
            return AboutPasswords(Password, guesses.ForPasswordName(column, words));
        }

        if (NameSigns.TotpParameter().IsMatch(words) && guesses.HasSecrets)
        {
            return new Doubt(Factor, guesses.ForParameter(column));
        }

        if (NameSigns.OtherTopic().IsMatch(words) || IsPlace(column) || IsActivationDate(column))
        {
            return null;
        }

        var namesStanding = NameSigns.Shut().IsMatch(words)
            || NameSigns.Open().IsMatch(words)
            || (NameSigns.Standing().IsMatch(words) && !NameSigns.Password().IsMatch(words));
        return namesStanding ? new Doubt(Standing, guesses.ForStanding(column, words)) : null;
    }

    private Doubt? FromPlainValues(ColumnProfile column, string words)
    {
        if (column.Has(Shape.Encrypted))
        {
            return new Doubt(Encrypted);
        }

        var isId = words.EndsWith(" id", StringComparison.Ordinal) || words is "id" or "uid" or "sub";
        if (column.IsMostly(Shape.Hex, Shape.Random) && !isId)
        {
            return new Doubt("may hold passwords or second factors");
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
            return new Doubt(Standing, guesses.ForStanding(column, words));
        }

        if (NameSigns.Ordinary().IsMatch(words) || NameSigns.Password().IsMatch(words))
        {
            return null;
        }

        if (guesses.HasSecrets && column.IsAll(Shape.TotpParameter))
        {
            return new Doubt(Factor, guesses.ForParameter(column));
        }

        var mayMarkUsers = column.IsFlags || column.IsDates || column.Has(Shape.GoodStatus);
        return mayMarkUsers && !MarksNobody(column) ? new Doubt(Standing) : null;
    }

    /// <summary>The same "no" for everybody, or a past date for everybody, sets no account apart.</summary>
    private bool MarksNobody(ColumnProfile column)
    {
        var isOnEverybody = column.Filled == file.Sound && file.Sound > 1;
        return isOnEverybody
            && (column.IsAll(Shape.No) || column.IsAll(Shape.PastDate) || column.IsAll(Shape.GoodStatus));
    }

    private bool IsPlace(ColumnProfile column) =>
        column.Key == "state" && column.IsMostly(Shape.Text) && (file.Has("city") || file.Has("country"));
}
