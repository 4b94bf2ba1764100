using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Placing;

/// <summary>Finds the account of someone who signs in here: by our id in an export of ours, else by their old id, else by their address.</summary>
internal sealed class OwnAccountRules(KnownAccounts known, ImportPlan plan)
{
    public Placement Place(ImportedUser user)
    {
        if (user.Exported?.Id is { } id && (known.WithId(id) is not null || known.RecordOf(id) is not null))
        {
            return At(user, known.WithId(id), record: null);
        }

        var atEmail = known.Named(user.LoginName);
        var earlier = known.RecordsNamed(user.LoginName).ToList();
        if (known.OwnerOf(user.ExternalId) is { } owner)
        {
            var isSamePerson = plan.Options.Update || earlier.Contains(owner) || atEmail?.User.Id == owner.UserId;
            return isSamePerson ? At(user, known.WithId(owner.UserId), owner) : new Placement(user, PlacementKind.IdTaken);
        }

        // Of several records with one address, the account that has it now is the one that counts.
        if (earlier.MaxBy(record => (record.UserId == atEmail?.User.Id, known.WithId(record.UserId) is not null)) is { } record)
        {
            return At(user, known.WithId(record.UserId), record);
        }

        // An account that has only moved to this address was imported as someone else, so its record is not this user's.
        return atEmail is null ? new Placement(user, PlacementKind.New) : At(user, atEmail, record: null);
    }

    private Placement At(ImportedUser user, UserFactors? account, ImportRecord? record)
    {
        if (account is null)
        {
            return new Placement(user, PlacementKind.Deleted) { Notes = [(true, NoteCode.Deleted)] };
        }

        var (idInFile, idHere) = (user.ExternalId, account.User.ExternalId);
        var hasOtherId = idInFile is not null && idHere is not null && OldIds.Canonical(idInFile) != OldIds.Canonical(idHere);
        var idIsOnlyInFile = idInFile is not null && idHere is null;
        var idIsOnlyHere = idInFile is null && idHere is not null && plan.Coverage.Ids;
        var isUpdated = plan.Options.Update && record is not null && !hasOtherId && !idIsOnlyHere;
        var isLessProtected = (user.HasSecondFactor && !account.HasSecondFactor) || (user.Disabled && account.User.DisabledAt is null);
        var kind = plan.Options.Update && !isUpdated ? PlacementKind.NotTheirs : PlacementKind.Present;
        return new Placement(user, kind, account, record)
        {
            CanUpdate = isUpdated,
            Notes =
            [
                (kind == PlacementKind.NotTheirs, NoteCode.NotFromThisRow),
                (!isUpdated && isLessProtected, NoteCode.LessProtected),
                (idIsOnlyInFile && record is not null, NoteCode.HasNoOldId),
                (hasOtherId || (idIsOnlyInFile && record is null), NoteCode.IdNotGiven),
                (!isUpdated && account.User.LoginName != user.LoginName, NoteCode.HasOtherEmail),
            ],
        };
    }
}
