namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>
/// What a column in doubt most likely is. Admins follow a guess, and a wrong one drops a ban or locks a user out, so
/// even "ignore" needs evidence in the values. Without it, each method gives null.
/// </summary>
internal sealed class Guesses
{
    private const int DjangoKeyLength = 40;

    private readonly Survey _file;
    private readonly List<ColumnProfile> _hashes;
    private readonly List<ColumnProfile> _secrets;

    /// <param name="decided">The columns whose meaning is known. A guess never displaces one.</param>
    public Guesses(Survey file, IReadOnlyCollection<ColumnReading> decided)
    {
        _file = file;
        var others = file.Columns
            .Except(decided.Select(reading => reading.Profile))
            .Where(column => !NameSigns.IsBookkeeping(column.Name))
            .ToList();
        _hashes = Known(UserField.PasswordHash) ?? others.FindAll(MayBeTheHashes);
        _secrets = Known(UserField.TotpSecret, UserField.TotpSecretHex) ?? others.FindAll(MayBeTheSecrets);

        List<ColumnProfile>? Known(params UserField[] fields)
        {
            var columns = decided.Where(reading => fields.Contains(reading.Choice.Field) && reading.Profile.Filled > 0);
            return columns.Any() ? [.. columns.Select(reading => reading.Profile)] : null;
        }
    }

    public bool HasSecrets => _secrets.Count > 0;

    public UserField? ForHashes(ColumnProfile column)
    {
        if (_hashes.Contains(column))
        {
            return _hashes.Count == 1 ? UserField.PasswordHash : null;
        }

        var isSpare = _hashes.Exists(IsOnEverybody) && !NameSigns.Factor().IsMatch(ColumnName.WordsOf(column.Name));
        return isSpare ? UserField.Ignore : null;
    }

    public UserField? ForSecrets(ColumnProfile column)
    {
        if (_secrets is not [var only] || only != column)
        {
            return null;
        }

        return column.IsMostly(Shape.Secret) ? UserField.TotpSecret : UserField.TotpSecretHex;
    }

    /// <summary>The word "totp" beside each secret adds nothing.</summary>
    public UserField? ForKindOfFactor(ColumnProfile column) =>
        column.IsAll(Shape.Totp) && IsBesideEachSecret(column) ? UserField.Ignore : null;

    /// <summary>For values that are no hashes.</summary>
    public UserField? ForPasswordName(ColumnProfile column, string words)
    {
        if (column.Has(Shape.Hex, Shape.Random, Shape.Encrypted, Shape.BadStatus))
        {
            return null;
        }

        if (words.Split(' ').Any(word => word is "plain" or "plaintext" or "cleartext"))
        {
            return UserField.PlainPassword;
        }

        var holdsNoPassword = _hashes.Exists(IsOnEverybody)
            || column.IsMostly(Shape.Email)
            || GuessSigns.AboutHash().IsMatch(words);
        return holdsNoPassword ? UserField.Ignore : null;
    }

    /// <summary>For values that are no Base32 secrets.</summary>
    public UserField? ForFactorName(ColumnProfile column, string words)
    {
        if (IsSwitch(column, words))
        {
            return UserField.TwoFactor;
        }

        var isCost = GuessSigns.CostOfHash().IsMatch(words) && column.IsAll(Shape.SmallNumber, Shape.TotpParameter);
        var isRemark = GuessSigns.AboutAuthenticator().IsMatch(words) && IsBesideEachSecret(column);
        var isOffForAll = column.IsAll(Shape.No) && !HasSecrets;
        if (isCost || isRemark || isOffForAll)
        {
            return UserField.Ignore;
        }

        return ForSecrets(column) ?? ForParameter(column);
    }

    /// <summary>Only within the object that holds the secret is a period surely the authenticator's.</summary>
    public UserField? ForParameter(ColumnProfile column)
    {
        var isOfSecret = _secrets.Exists(secret => ColumnName.AreInOneObject(secret.Name, column.Name));
        if (!isOfSecret || !column.IsAll(Shape.TotpParameter, Shape.SmallNumber))
        {
            return null;
        }

        return ColumnName.KeyOf(column.Name.Split('.')[^1]) switch
        {
            "period" or "periodseconds" or "step" or "timestep" or "interval" => UserField.TotpPeriod,
            "digits" => UserField.TotpDigits,
            "algorithm" => UserField.TotpAlgorithm,
            _ => null,
        };
    }

    public UserField? ForBanName(ColumnProfile column, string words)
    {
        var isYesOrPast = column.IsAll(Shape.Yes, Shape.No, Shape.PastDate);
        return words switch
        {
            _ when isYesOrPast && GuessSigns.BansAccount().IsMatch(words) => UserField.Disabled,
            _ when column.IsDates && GuessSigns.EndsBan().IsMatch(words) => UserField.DisabledUntil,
            _ when column.IsFlags && GuessSigns.EnablesAccount().IsMatch(words) => IfItSaysNo(column, UserField.Active, _file),
            _ when column.IsStatuses && GuessSigns.StatusOfAccount().IsMatch(words) => IfItSaysNo(column, UserField.Status, _file),
            _ when SetsNobodyApart(column, words) => UserField.Ignore,
            _ => null,
        };
    }

    /// <summary>Where a column only ever says "active", its empty cells may be how it says the opposite.</summary>
    public static UserField? IfItSaysNo(ColumnProfile column, UserField field, Survey file) =>
        column.Filled == file.SoundRows || column.Has(Shape.No, Shape.BadStatus) ? field : null;

    private static bool MayBeTheHashes(ColumnProfile column)
    {
        var words = ColumnName.WordsOf(column.Name);
        return column.IsMostly(Shape.Hash)
            && !GuessSigns.NotForSignIn().IsMatch(words)
            && !NameSigns.Factor().IsMatch(words)
            && !NameSigns.IsSalt(column.Name);
    }

    private static bool MayBeTheSecrets(ColumnProfile column)
    {
        var words = ColumnName.WordsOf(column.Name);
        var namesFactor = NameSigns.Factor().IsMatch(words);
        var namesPassword = NameSigns.Password().IsMatch(words);
        var isBase32 = column.IsMostly(Shape.Secret) && (namesFactor || !namesPassword);
        var isHex = column.IsMostly(Shape.Hex) && column.Longest == DjangoKeyLength && namesFactor && !namesPassword;
        return (isBase32 || isHex) && !GuessSigns.NotForSignIn().IsMatch(words);
    }

    private bool IsSwitch(ColumnProfile column, string words)
    {
        var isNamedSo = GuessSigns.FactorSwitch().IsMatch(words) || (HasSecrets && GuessSigns.VerifiedFactor().IsMatch(words));
        return isNamedSo && (column.IsFlags || column.IsDates) && column.SaysYesOfSome;
    }

    private bool SetsNobodyApart(ColumnProfile column, string words)
    {
        if (NameSigns.Ban().IsMatch(words))
        {
            return column.IsAll(Shape.No);
        }

        var isSameForSeveral = _file.SoundRows > 1 && (column.IsAll(Shape.No) || column.IsAll(Shape.PastDate));
        var isYesForAll = NameSigns.Enabled().IsMatch(words) && column.IsAll(Shape.Yes);
        return IsOnEverybody(column) && (isSameForSeveral || isYesForAll || column.IsAll(Shape.GoodStatus));
    }

    private bool IsOnEverybody(ColumnProfile column) => column.Filled == _file.SoundRows;

    private bool IsBesideEachSecret(ColumnProfile column) => _secrets.Exists(secret => secret.Filled == column.Filled);
}
