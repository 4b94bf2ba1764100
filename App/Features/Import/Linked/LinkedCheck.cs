using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import.Linked;

/// <summary>What the check of a file says when its users are a client's.</summary>
internal sealed class LinkedCheck(LinkedMemory memory, UpdateCheck updates, Settings settings)
{
    private const string Blocked = "The user's second factor does not come over, so the account is blocked until a reset, or until an import brings that factor.";

    public static ImportException NoIdColumn(Survey file)
    {
        var names = string.Join(", ", file.Columns.Select(column => column.Name));
        return new ImportException($"A linked account needs an id, the exact text that its client sends as sub, and the file has no such column. It has: {names}. If it is one of these, use --map 'COLUMN=id'.");
    }

    public void CheckOptions(ImportOptions options)
    {
        if (!options.IsLinking)
        {
            return;
        }

        if (settings.FindClient(options.Client) is null)
        {
            var known = settings.Clients.Count == 0 ? "none" : string.Join(", ", settings.Clients.Select(client => client.Id));
            throw new ImportException($"There is no client '{options.Client}' in TwoFactor:Clients. It has: {known}.");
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
            throw new ImportException($"The client of account {user.Row} is not in TwoFactor:Clients. Set it up first, with the same Id.");
        }
    }

    private static void WarnOfWhatAnExportLeaves(ImportPlan plan, LinkedPlacement placement)
    {
        if (placement is { Source.Exported: { Passkeys.Count: > 0 } exported, Account: { } account } && account.User.Id != exported.Id)
        {
            plan.AddNote(placement.Source, "A hand-off has made the account anew, so its passkeys cannot come over.", listsAll: true);
        }

        if (placement is { Source.Exported.Disabled: true, Account.User.DisabledAt: null })
        {
            plan.AddNote(placement.Source, "The account is already here and stays enabled, although the export disables it.", listsAll: true);
        }
    }

    private static string? ObjectionTo(ImportOptions options) => options switch
    {
        { IsForOwnAccounts: true } => "--own-accounts cannot be used with --client: a file is for one or the other.",
        { Invite: true } => "--invite cannot be used with --client: a linked account has no password here.",
        { HashConfig: not null } => "--hash-config cannot be used with --client: passwords stay with the client.",
        { AdminRole: not null } => "--admin-role cannot be used with --client: a linked account is never an admin.",
        _ => null,
    };

    private static void Count(ImportPlan plan, LinkedPlacement placement, Aspects updated)
    {
        var user = placement.Source;
        if (placement.EndsBlocked)
        {
            plan.Blocked++;
            plan.AddNote(user, Blocked, listsAll: true);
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
                plan.AddNote(user, "The account has been deleted here, so it is not brought back.", listsAll: true);
                break;
            case LinkedFate.GetsFactors:
                plan.GivenFactors++;
                plan.AddNotesOf(user);
                break;
            case LinkedFate.LostFactor when !updated.HasFlag(Aspects.Authenticators):
                plan.Existing += updated == Aspects.None ? 1 : 0;
                plan.AddNote(
                    user,
                    "The account stays without a second factor, although the file gives it one: its factor was turned off, reset or deleted here. Have it enrol.",
                    listsAll: true);
                break;
            default:
                plan.Existing += updated == Aspects.None ? 1 : 0;
                break;
        }
    }
}
