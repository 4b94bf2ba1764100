using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>What the check of a file says when its users are a client's.</summary>
internal sealed class LinkedCheck(LinkedMemory memory, UpdateCheck updates, Settings settings)
{
    public static ImportException NoIdColumn(Survey file)
    {
        var names = string.Join(", ", file.Columns.Select(column => column.Name));
        return new ImportException($"A linked account needs an id, the exact text that its client sends as sub, and the file has no such column. It has: {names}. If it is one of these, use --map 'COLUMN=id'.");
    }

    public static void WarnOfSkippedRows(ImportPlan plan)
    {
        if (plan.Options.IsLinking && plan.BadRows.Count > 0)
        {
            plan.Notes.Add("A user whose row is skipped gets no second factor here, and is let through without one unless a rule makes them enrol.");
        }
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

    public async Task CountAsync(AppDb db, ImportPlan plan, ImportedUser[] batch, RoleBudget roles)
    {
        if (batch.Length == 0)
        {
            return;
        }

        var placements = await memory.PlaceAsync(db, batch);
        var updated = await updates.CountAsync(db, plan, UpdateCheck.PairingsIn(placements), roles);
        foreach (var placement in placements)
        {
            placement.Source.Warnings.ForEach(warning => plan.AddNote(placement.Source, warning));
            WarnOfWhatAnExportLeaves(plan, placement);
            Count(plan, placement, updated.GetValueOrDefault(placement.Source), roles);
        }
    }

    /// <summary>The server would not start with such an account.</summary>
    public void CheckClient(ImportedUser user)
    {
        if (user.Exported?.Client is { } client && settings.FindClient(client)?.Id != client)
        {
            user.Refuse("client", "The account's client is not in TwoFactor:Clients. Set it up first, with the same Id.");
        }
    }

    private static void WarnOfWhatAnExportLeaves(ImportPlan plan, LinkedPlacement placement)
    {
        if (placement is { Source.Exported: { Passkeys.Count: > 0 } exported, Account: { } account } && account.User.Id != exported.Id)
        {
            plan.AddNote(placement.Source, "A hand-off has made the account anew, so its passkeys cannot come over. Have it enrol.", listsAll: true);
        }

        if (placement is { Source.Exported.Disabled: true, Account.User.DisabledAt: null })
        {
            plan.AddNote(placement.Source, "The account is already here and stays enabled, although the export disables it.", listsAll: true);
        }
    }

    private static string? ObjectionTo(ImportOptions options) => options switch
    {
        { Invite: true } => "--invite cannot be used with --client: a linked account has no password here.",
        { HashConfig: not null } => "--hash-config cannot be used with --client: passwords stay with the client.",
        { AdminRole: not null } => "--admin-role cannot be used with --client: a linked account is never an admin.",
        _ => null,
    };

    private static void Count(ImportPlan plan, LinkedPlacement placement, Aspects updated, RoleBudget roles)
    {
        var user = placement.Source;
        switch (placement.Fate)
        {
            case LinkedFate.New:
                plan.AddNew(user);
                roles.Count(user);
                break;
            case LinkedFate.Gone:
                plan.Gone++;
                plan.AddNote(user, "The account has been deleted here, so it is not brought back.", listsAll: true);
                break;
            case LinkedFate.GetsFactors:
                plan.GivenFactors++;
                break;
            case LinkedFate.LostFactor when !updated.HasFlag(Aspects.Authenticators):
                plan.Existing += updated == Aspects.None ? 1 : 0;
                plan.AddNote(
                    user,
                    "The account stays without a second factor, although the file gives it an authenticator: it had one here, which was turned off, reset or deleted. Have it enrol.",
                    listsAll: true);
                break;
            default:
                plan.Existing += updated == Aspects.None ? 1 : 0;
                break;
        }
    }
}
