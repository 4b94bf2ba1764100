namespace TwoFactorBlazor.Features.Import;

/// <summary>Why a column stops the import until an admin says what it is.</summary>
/// <param name="Why">Follows the column's name in a sentence.</param>
internal sealed record Doubt(string Why, UserField Guess);

/// <summary>
/// Judges a column that we do not understand. It is left behind only if neither its name nor its values
/// could mean a password, a second factor or a disabled account.
/// </summary>
internal static class Doubts
{
    private const string Password = "may hold passwords";
    private const string Factor = "may hold second factors or their settings";
    private const string Standing = "may say whose account is disabled";

    /// <param name="hasSecrets">Some column holds authenticators' secrets.</param>
    public static Doubt? About(ColumnProfile column, Survey file, bool hasSecrets)
    {
        if (column.Filled == 0 || NameSigns.IsBookkeeping(column.Name))
        {
            return null;
        }

        var words = ColumnName.WordsOf(column.Name);
        return FromSecretValues(column)
            ?? FromName(column, words, file, hasSecrets)
            ?? FromPlainValues(column, words, file, hasSecrets);
    }

    /// <summary>For a column that looks like passwords, where those are not wanted.</summary>
    public static bool MayAlsoHoldFactors(ColumnProfile column) =>
        column.Has(Shape.Secret) || NameSigns.Factor().IsMatch(ColumnName.WordsOf(column.Name));

    private static Doubt? FromSecretValues(ColumnProfile column)
    {
        if (column.Has(Shape.Hash))
        {
            return new Doubt(Password, UserField.PasswordHash);
        }

        if (column.Has(Shape.Secret))
        {
            return new Doubt(Factor, UserField.TotpSecret);
        }

        return column.Has(Shape.Telling)
            ? new Doubt("has values that speak of second factors or bans", UserField.OtherFactor)
            : null;
    }

    private static Doubt? FromName(ColumnProfile column, string words, Survey file, bool hasSecrets)
    {
        var isFlagsOrDates = column.IsFlags || column.IsDates;
        if (NameSigns.Factor().IsMatch(words) || NameSigns.Secret().IsMatch(words))
        {
            if (column.IsMostly(Shape.Hex) && !NameSigns.Password().IsMatch(words))
            {
                return new Doubt(Factor, UserField.TotpSecretHex);
            }
            // Beside secrets, a wrong guess of two_factor would leave some out. This one never does.
            return new Doubt(Factor, isFlagsOrDates && !hasSecrets ? UserField.TwoFactor : UserField.OtherFactor);
        }

        if (NameSigns.Password().IsMatch(words) && !isFlagsOrDates)
        {
            var saysPlain = words.Split(' ').Any(word => word is "plain" or "plaintext" or "cleartext");
            return new Doubt(Password, saysPlain ? UserField.PlainPassword : UserField.PasswordHash);
        }

        if (NameSigns.TotpParameter().IsMatch(words) && hasSecrets)
        {
            return new Doubt(Factor, UserField.Ignore);
        }

        if (NameSigns.OtherTopic().IsMatch(words) || IsPlace(column, file) || IsActivationDate(column))
        {
            return null;
        }

        if (NameSigns.Shut().IsMatch(words))
        {
            return new Doubt(Standing, column.Has(Shape.FutureDate) ? UserField.DisabledUntil : UserField.Disabled);
        }

        if (NameSigns.Open().IsMatch(words))
        {
            return new Doubt(Standing, UserField.Active);
        }

        if (NameSigns.Standing().IsMatch(words) && !NameSigns.Password().IsMatch(words))
        {
            return new Doubt(Standing, UserField.Status);
        }

        return null;
    }

    private static Doubt? FromPlainValues(ColumnProfile column, string words, Survey file, bool hasSecrets)
    {
        var isId = words.EndsWith(" id", StringComparison.Ordinal) || words is "id" or "uid" or "sub";
        if (column.IsMostly(Shape.Hex, Shape.Random) && !isId)
        {
            return new Doubt("may hold passwords or second factors", UserField.Ignore);
        }

        if (NameSigns.OtherTopic().IsMatch(words))
        {
            return null;
        }

        if (column.Has(Shape.BadStatus))
        {
            return new Doubt(Standing, UserField.Status);
        }

        if (column.Has(Shape.FutureDate)
            && column.IsDates
            && !words.Contains("phone", StringComparison.Ordinal)
            && !isId)
        {
            return new Doubt(Standing, UserField.DisabledUntil);
        }

        if (NameSigns.Ordinary().IsMatch(words) || NameSigns.Password().IsMatch(words))
        {
            return null;
        }

        if (hasSecrets && column.IsAll(Shape.TotpParameter))
        {
            return new Doubt(Factor, UserField.Ignore);
        }

        var mayMarkUsers = column.IsFlags || column.IsDates || column.Has(Shape.GoodStatus);
        return mayMarkUsers && !MarksNobody(column, file) ? new Doubt(Standing, UserField.Ignore) : null;
    }

    /// <summary>The same "no" for everybody, or a past date for everybody, sets no account apart.</summary>
    private static bool MarksNobody(ColumnProfile column, Survey file)
    {
        var isOnEverybody = column.Filled == file.Sound && file.Sound > 1;
        return isOnEverybody
            && (column.IsAll(Shape.No) || column.IsAll(Shape.PastDate) || column.IsAll(Shape.GoodStatus));
    }

    private static bool IsActivationDate(ColumnProfile column) =>
        column is { Key: "activated" or "activatedat", IsDates: true };

    private static bool IsPlace(ColumnProfile column, Survey file) =>
        column.Key == "state" && column.IsMostly(Shape.Text) && (file.Has("city") || file.Has("country"));
}
