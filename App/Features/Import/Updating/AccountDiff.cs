using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>How a newer file differs from one account: what an update takes, and what it leaves and why.</summary>
internal sealed class AccountDiff
{
    private readonly Fingerprints _fingerprints;
    private readonly FileCoverage _coverage;

    public AccountDiff(StoredAccount stored, FileCoverage coverage, Fingerprints fingerprints)
    {
        (Stored, _coverage, _fingerprints) = (stored, coverage, fingerprints);
        ComparePassword();
        CompareEmail();
        CompareAuthenticators();
        CompareBackupCodes();
        CompareRoles();
        CompareBan();
    }

    public StoredAccount Stored { get; }

    public Aspects Taken { get; private set; }

    /// <summary>A note for each difference that stays.</summary>
    public List<Note> Left { get; } = [];

    /// <summary>By their keys: the file's gains and losses since the last import, on top of the admins'.</summary>
    public HashSet<string> WantedRoles { get; private set; } = [];

    /// <summary>The names of those that the account does not have yet.</summary>
    public IEnumerable<string> GainedRoles => Source.Roles.Where(name => WantedRoles.Contains(User.KeyOf(name)) && !Stored.RoleKeys.ContainsValue(User.KeyOf(name)));

    /// <summary>The changes to how the user signs in, but for the address.</summary>
    public IEnumerable<Note> Changes
    {
        get
        {
            (Aspects Aspect, NoteCode Code)[] changes =
            [
                (Aspects.Password, Source.HasPassword ? NoteCode.PasswordChanges : NoteCode.PasswordGoes),
                (Aspects.Authenticators, Source.Authenticators.Count > 0 ? NoteCode.FactorChanges : NoteCode.FactorGoes),
                (Aspects.BackupCodes, Source.BackupCodes.Count > 0 ? NoteCode.BackupCodesChange : NoteCode.BackupCodesGo),
                (Aspects.Ban, Source.Disabled ? NoteCode.BanComes : NoteCode.BanGoes),
            ];
            return changes.Where(change => Takes(change.Aspect)).Select(change => new Note(change.Code));
        }
    }

    /// <summary>It has nothing in common with the account but its id.</summary>
    public bool LooksLikeAnotherPerson =>
        !User.IsLinked && Baseline.Email == User.Email && Source.Email!.Split('@')[0] != User.LoginName.Split('@')[0]
        && (Source.StoredHash is null || (Source.StoredHash != User.PasswordLogin?.Hash && _fingerprints.OfPassword(Source.StoredHash) != Baseline.PasswordPrint));

    private User User => Stored.User;

    private ImportedUser Source => Stored.Source;

    private ImportBaseline Baseline => Stored.Baseline;

    private string AuthenticatorsHere => field ??= _fingerprints.Of(Stored.Authenticators.Select(found => found.Key));

    private string AuthenticatorsInFile => field ??= _fingerprints.OfAuthenticators(Source);

    public bool Takes(Aspects aspect) => Taken.HasFlag(aspect);

    private void ComparePassword()
    {
        var wasChanged = Baseline.PasswordVersion != User.PasswordVersion;
        var isSame = Source.StoredHash == User.PasswordLogin?.Hash || (!wasChanged && Baseline.PasswordPrint == _fingerprints.OfPassword(Source.StoredHash));
        var wasOnlyEverHere = wasChanged && Source.StoredHash is null;
        if (User.IsLinked || !_coverage.Has(Aspects.Password) || isSame || wasOnlyEverHere)
        {
            return;
        }

        Differs(Aspects.Password, wasChanged ? Obstacle.ChangedHere : null);
    }

    private void CompareEmail()
    {
        if (Source.Email == User.Email)
        {
            return;
        }

        Differs(Aspects.Email, Stored switch
        {
            { Source.Email: null } => Obstacle.NoneUsable,
            _ when Baseline.Email != (User.Email ?? "") => Obstacle.ChangedHere,
            { IsInUse: true } => Obstacle.InUse,
            { EmailIsTaken: true } => Obstacle.EmailTaken,
            { User.IsLinked: true, HasFactor: true } or { User.BlockedAt: not null } => Obstacle.FactorNotPassed,
            { Source.HasUnconfirmedEmail: true } => Obstacle.Unconfirmed,
            _ => null,
        });
    }

    private void CompareAuthenticators()
    {
        // A linked account's first factor comes with any import.
        var isLinkedsFirst = User.IsLinked && !Stored.HasFactor && !Baseline.WasTurnedOff;
        if (isLinkedsFirst || AuthenticatorsInFile == AuthenticatorsHere)
        {
            return;
        }

        var wasChanged = Baseline.AuthenticatorsPrint != AuthenticatorsHere || Stored.Account.HasPasskey || Stored.WasReset;
        Differs(Aspects.Authenticators, Stored switch
        {
            _ when wasChanged => Obstacle.ChangedHere,
            { IsInUse: true } => Obstacle.InUse,

            // A client switches its own second factor off once ours is in place.
            { User.IsLinked: true, Source.Authenticators.Count: 0 } => Obstacle.LastFactor,
            _ => null,
        });
    }

    /// <summary>They go with the file's authenticators, so not to an account that keeps others.</summary>
    private void CompareBackupCodes()
    {
        var hasFilesAuthenticators = Source.Authenticators.Count > 0 && (Takes(Aspects.Authenticators) || AuthenticatorsInFile == AuthenticatorsHere);
        var isSame = Stored.Codes is null ? Source.BackupCodes.Count == 0 : Baseline.BackupCodesPrint == _fingerprints.OfBackupCodes(Source);
        if (!hasFilesAuthenticators || isSame)
        {
            return;
        }

        Differs(Aspects.BackupCodes, Stored switch
        {
            { Codes.IsImported: false } => Obstacle.ChangedHere,
            { IsInUse: true } => Obstacle.InUse,
            { Source.HasUnusableBackupCodes: true } when !Takes(Aspects.Authenticators) => Obstacle.NoneUsable,
            _ => null,
        });
    }

    private void CompareRoles()
    {
        var inFile = Source.Roles.Select(User.KeyOf).ToHashSet();
        var before = Baseline.Roles.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        WantedRoles = [.. Stored.RoleKeys.Values.Except(before.Except(inFile)), .. inFile.Except(before)];
        if (!WantedRoles.SetEquals(Stored.RoleKeys.Values))
        {
            Differs(Aspects.Roles, obstacle: null);
        }

        if (!WantedRoles.SetEquals(inFile) && _coverage.Has(Aspects.Roles))
        {
            Left.Add(NoteCode.RolesStay);
        }
    }

    /// <summary>A linked account's ban stays its client's.</summary>
    private void CompareBan()
    {
        if (User.IsLinked || Source.Disabled == (User.DisabledAt is not null))
        {
            return;
        }

        var cannotTell = !Source.Disabled && !_coverage.CouldShowBan(Baseline.BanFields);
        Obstacle? obstacle = Baseline.DisabledAt != User.DisabledAt ? Obstacle.ChangedHere : null;
        obstacle ??= cannotTell ? Obstacle.NoColumn : null;
        Differs(Aspects.Ban, obstacle);
    }

    private void Differs(Aspects aspect, Obstacle? obstacle)
    {
        obstacle ??= User.IsStaff ? Obstacle.Staff : null;
        obstacle ??= _coverage.Has(aspect) ? null : Obstacle.NoColumn;
        if (obstacle is null)
        {
            Taken |= aspect;
            return;
        }

        Left.Add(new Note(NoteCode.DifferenceStays, aspect, obstacle));
    }
}
