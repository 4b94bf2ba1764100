using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>How a newer file differs from one account: what an update takes, and what it leaves and why.</summary>
internal sealed class Drift
{
    private const string ChangedHere = "it was changed here";
    private const string InUse = "a second factor has been used here";
    private const string NoColumn = "the file has no column for it";

    private readonly Prints _prints;
    private readonly Shown _shown;

    public Drift(AccountHere here, Shown shown, Prints prints)
    {
        (Here, _shown, _prints) = (here, shown, prints);
        ComparePassword();
        CompareAddress();
        CompareAuthenticators();
        CompareBackupCodes();
        CompareRoles();
        CompareBan();
    }

    public AccountHere Here { get; }

    public Aspects Taken { get; private set; }

    /// <summary>A sentence for each difference that stays.</summary>
    public List<string> Left { get; } = [];

    /// <summary>By their keys: the file's gains and losses since the last import, on top of the admins'.</summary>
    public HashSet<string> WantedRoles { get; private set; } = [];

    /// <summary>The names of those that the account does not have yet.</summary>
    public IEnumerable<string> GainedRoles => Source.Roles.Where(name => WantedRoles.Contains(User.KeyOf(name)) && !Here.RoleKeys.ContainsValue(User.KeyOf(name)));

    /// <summary>A sentence for each change to how the user signs in, but for the address.</summary>
    public IEnumerable<string> Changes
    {
        get
        {
            (bool Applies, string Text)[] changes =
            [
                (Takes(Aspects.Password), Source.HasPassword ? "The password changes." : "The password is taken away."),
                (Takes(Aspects.Authenticators), Source.Authenticators.Count > 0 ? "The second factor changes." : "Two-factor sign-in is turned off."),
                (Takes(Aspects.BackupCodes), Source.BackupCodes.Count > 0 ? "The backup codes change." : "The backup codes are taken away."),
                (Takes(Aspects.Ban), Source.Disabled ? "The account is disabled." : "The ban is lifted."),
            ];
            return changes.Where(change => change.Applies).Select(change => change.Text);
        }
    }

    /// <summary>It has nothing in common with the account but its id.</summary>
    public bool LooksLikeStranger =>
        !User.IsLinked && Baseline.Address == User.Email && Source.Email!.Split('@')[0] != User.Email.Split('@')[0]
        && (Source.StoredHash is null || (Source.StoredHash != User.PasswordHash && _prints.OfPassword(Source.StoredHash) != Baseline.PasswordPrint));

    private User User => Here.User;

    private ImportedUser Source => Here.Source;

    private ImportBaseline Baseline => Here.Baseline;

    private string AuthenticatorsHere => field ??= _prints.Of(Here.Authenticators.Select(found => found.Key));

    private string AuthenticatorsInFile => field ??= _prints.OfAuthenticators(Source);

    public bool Takes(Aspects aspect) => Taken.HasFlag(aspect);

    private void ComparePassword()
    {
        var wasChanged = Baseline.PasswordVersion != User.PasswordVersion;
        var isSame = (Source.StoredHash ?? User.NoPassword) == User.PasswordHash || (!wasChanged && Baseline.PasswordPrint == _prints.OfPassword(Source.StoredHash));
        var wasOnlyEverHere = wasChanged && Source.StoredHash is null;
        if (User.IsLinked || !_shown.Has(Aspects.Password) || isSame || wasOnlyEverHere)
        {
            return;
        }

        Differs(Aspects.Password, wasChanged ? ChangedHere : null);
    }

    private void CompareAddress()
    {
        if (Source.Email == User.Address)
        {
            return;
        }

        Differs(Aspects.Address, Here switch
        {
            { Source.Email: null } => "the file has none that we can use",
            _ when Baseline.Address != (User.Address ?? "") => ChangedHere,
            { IsInUse: true } => InUse,
            { AddressIsTaken: true } => "another account has the file's",
            { User.IsLinked: true, HasFactor: true } or { User.BlockedAt: not null } => "a linked account takes a new one only once it has passed its factor",
            { Source.HasUnconfirmedEmail: true } => "the file's was never confirmed",
            _ => null,
        });
    }

    private void CompareAuthenticators()
    {
        // A linked account's first factor comes with any import.
        var isLinkedsFirst = User.IsLinked && !Here.HasFactor && !Baseline.WasTurnedOff;
        if (isLinkedsFirst || AuthenticatorsInFile == AuthenticatorsHere)
        {
            return;
        }

        var wasChanged = Baseline.AuthenticatorsPrint != AuthenticatorsHere || Here.Account.HasPasskey || Here.WasReset;
        Differs(Aspects.Authenticators, Here switch
        {
            _ when wasChanged => ChangedHere,
            { IsInUse: true } => InUse,

            // A client switches its own second factor off once ours is in place.
            { User.IsLinked: true, Source.Authenticators.Count: 0 } => "an update never removes a linked account's last one",
            _ => null,
        });
    }

    /// <summary>They go with the file's authenticators, so not to an account that keeps others.</summary>
    private void CompareBackupCodes()
    {
        var hasFilesAuthenticators = Source.Authenticators.Count > 0 && (Takes(Aspects.Authenticators) || AuthenticatorsInFile == AuthenticatorsHere);
        var isSame = Here.Codes is null ? Source.BackupCodes.Count == 0 : Baseline.BackupCodesPrint == _prints.OfBackupCodes(Source);
        if (!hasFilesAuthenticators || isSame)
        {
            return;
        }

        Differs(Aspects.BackupCodes, Here switch
        {
            { Codes.IsImported: false } => ChangedHere,
            { IsInUse: true } => InUse,
            { Source.HasUnusableBackupCodes: true } when !Takes(Aspects.Authenticators) => "the file has none that we can use",
            _ => null,
        });
    }

    private void CompareRoles()
    {
        var inFile = Source.Roles.Select(User.KeyOf).ToHashSet();
        var before = Baseline.Roles.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        WantedRoles = [.. Here.RoleKeys.Values.Except(before.Except(inFile)), .. inFile.Except(before)];
        if (!WantedRoles.SetEquals(Here.RoleKeys.Values))
        {
            Differs(Aspects.Roles, obstacle: null);
        }

        if (!WantedRoles.SetEquals(inFile) && _shown.Has(Aspects.Roles))
        {
            Left.Add("Some roles differ from the file's and stay, because they were given or taken here.");
        }
    }

    /// <summary>A linked account's ban stays its client's.</summary>
    private void CompareBan()
    {
        if (User.IsLinked || Source.Disabled == (User.DisabledAt is not null))
        {
            return;
        }

        var cannotTell = !Source.Disabled && !_shown.CouldShowBan(Baseline.BanFields);
        var obstacle = Baseline.DisabledAt != User.DisabledAt ? ChangedHere : null;
        obstacle ??= cannotTell ? NoColumn : null;
        Differs(Aspects.Ban, obstacle);
    }

    private void Differs(Aspects aspect, string? obstacle)
    {
        obstacle ??= User.IsStaff ? "an update never changes an admin or the help desk" : null;
        obstacle ??= _shown.Has(aspect) ? null : NoColumn;
        if (obstacle is null)
        {
            Taken |= aspect;
            return;
        }

        Left.Add($"The {AspectWords.NameOf(aspect)} differs from the file's and stays, because {obstacle}.");
    }
}
