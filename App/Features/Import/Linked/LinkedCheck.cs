using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import.Linked;

/// <summary>What the check of a file says when its users are a client's.</summary>
internal sealed class LinkedCheck(LinkedMemory memory, UpdateCheck updates, Settings settings)
{
    public static ImportException NoIdColumn(Survey file)
    {
        return new ImportException(ProblemCode.NoIdColumn, file.Names);
    }

    public void CheckOptions(ImportOptions options)
    {
        if (!options.IsLinking)
        {
            return;
        }

        if (settings.FindClient(options.Client) is null)
        {
            var known = settings.Clients.Select(client => client.Id);
            throw new ImportException(ProblemCode.UnknownClient, options.Client!, known);
        }

        if (ObjectionTo(options) is { } objection)
        {
            throw new ImportException(objection);
        }
    }

    public async Task CountAsync(AppDb db, ImportPlan plan, ImportedUser[] batch)
    {
        if (batch.Length == 0)
        {
            return;
        }

        var placements = await memory.PlaceAsync(db, batch);
        var updated = await updates.CountAsync(db, plan, UpdateCheck.PairingsIn(placements));
        foreach (var placement in placements)
        {
            plan.Clients.Add(placement.Source.Client!);
            WarnOfWhatAnExportLeaves(plan, placement);
            Count(plan, placement, updated.GetValueOrDefault(placement.Source));
        }
    }

    /// <summary>The server would not start with such an account, and without it its user would be a stranger.</summary>
    public void CheckClient(ImportedUser user)
    {
        if (user.Exported?.Client is { } client && settings.FindClient(client)?.Id != client)
        {
            throw new ImportException(ProblemCode.UnknownClientInExport, user.Row);
        }
    }

    private static void WarnOfWhatAnExportLeaves(ImportPlan plan, LinkedPlacement placement)
    {
        if (placement is { Source.Exported: { Passkeys.Count: > 0 } exported, Account: { } account } && account.User.Id != exported.Id)
        {
            plan.AddNote(placement.Source, NoteCode.PasskeysOfOtherAccount, listsAll: true);
        }

        if (placement is { Source.Exported.Disabled: true, Account.User.DisabledAt: null })
        {
            plan.AddNote(placement.Source, NoteCode.StaysEnabled, listsAll: true);
        }
    }

    private static ProblemCode? ObjectionTo(ImportOptions options) => options switch
    {
        { IsForOwnAccounts: true } => ProblemCode.OwnAccountsWithClient,
        { Invite: true } => ProblemCode.InviteWithClient,
        { HashConfig: not null } => ProblemCode.HashConfigWithClient,
        { AdminRole: not null } => ProblemCode.AdminRoleWithClient,
        _ => null,
    };

    private static void Count(ImportPlan plan, LinkedPlacement placement, Aspects updated)
    {
        var user = placement.Source;
        if (placement.EndsBlocked)
        {
            plan.Blocked++;
            plan.AddNote(user, NoteCode.Blocked, listsAll: true);
        }

        switch (placement.Fate)
        {
            case LinkedFate.New:
                plan.AddNew(user);
                break;
            case LinkedFate.GetsBlocked:
                break;
            case LinkedFate.Gone:
                plan.Gone++;
                plan.AddNote(user, NoteCode.LinkedDeleted, listsAll: true);
                break;
            case LinkedFate.GetsFactors:
                plan.GivenFactors++;
                plan.AddNotesOf(user);
                break;
            case LinkedFate.LostFactor when !updated.HasFlag(Aspects.Authenticators):
                plan.Existing += updated == Aspects.None ? 1 : 0;
                plan.AddNote(user, NoteCode.LostFactor, listsAll: true);
                break;
            default:
                plan.Existing += updated == Aspects.None ? 1 : 0;
                break;
        }
    }
}
