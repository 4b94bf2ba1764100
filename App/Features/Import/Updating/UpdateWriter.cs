using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>
/// Brings over what a newer file changes. Each change ends what it would end if it were made here.
/// </summary>
internal sealed class UpdateWriter(
    FactorUpdate factors,
    Arrivals arrivals,
    ImportHistory history,
    Prints prints,
    AccountChanges accounts,
    Revoker revoker,
    Outbox outbox,
    TimeProvider clock)
{
    public const string Detail = "By an import";

    public async Task WriteAsync(AppDb db, ImportRun run, List<Drift> drifts, BatchRoles roles)
    {
        foreach (var drift in drifts)
        {
            // Before anything changes, so that it goes to the old address.
            if (UpdateLetters.About(drift) is { } letter)
            {
                outbox.Add(db, drift.Here.User, letter, isBulk: true);
            }

            await TakePasswordAsync(db, run, drift);
            await TakeAddressAsync(db, run, drift);
            await factors.TakeAsync(db, run, drift);
            await TakeRolesAsync(db, run, drift, roles);
            await TakeBanAsync(db, run, drift);
        }
    }

    private async Task TakePasswordAsync(AppDb db, ImportRun run, Drift drift)
    {
        var (source, user, baseline) = (drift.Here.Source, drift.Here.User, drift.Here.Baseline);
        if (!drift.Takes(Aspects.Password))
        {
            return;
        }

        await arrivals.StoreSignerKeyAsync(db, run, source);
        user.TakePassword(source.StoredHash, user.PasswordVersion + 1);
        user.PasswordChangedAt = clock.GetUtcNow();
        baseline.PasswordVersion = user.PasswordVersion;
        baseline.PasswordPrint = prints.OfPassword(source.StoredHash);
        await revoker.EndAsync(db, Occasion.PasswordChanged, user, run.By);
        await arrivals.RecordAsync(db, run, AuditKind.PasswordChanged, user.Id, Detail);
    }

    private async Task TakeAddressAsync(AppDb db, ImportRun run, Drift drift)
    {
        if (!drift.Takes(Aspects.Address))
        {
            return;
        }

        var (user, old, address) = (drift.Here.User, drift.Here.User.Email, drift.Here.Source.Email!);
        user.TakeEmail(address);
        await history.FollowLoginNameAsync(db, user);
        drift.Here.Baseline.Address = address;
        await SearchWord.RenewAsync(db, user);
        await revoker.EndAsync(db, Occasion.AddressChanged, user, run.By);
        await arrivals.RecordAsync(db, run, AuditKind.EmailChanged, user.Id, $"{old ?? "None"} to {address}");
    }

    private async Task TakeRolesAsync(AppDb db, ImportRun run, Drift drift, BatchRoles roles)
    {
        var here = drift.Here;
        if (here.User.IsStaff || !run.Plan.Shown.Has(Aspects.Roles))
        {
            return;
        }

        if (drift.Takes(Aspects.Roles))
        {
            var kept = here.RoleKeys.Where(role => drift.WantedRoles.Contains(role.Value)).Select(role => role.Key);
            var gained = await roles.FindOrAddAsync(here.Source.Client, drift.GainedRoles);
            await db.SaveChangesAsync();
            await accounts.SetRolesAsync(db, here.User, [.. kept, .. gained.Select(role => role.Id)], run.By);
        }

        here.Baseline.Roles = Baselines.RolesText(here.Source.Roles);
    }

    private async Task TakeBanAsync(AppDb db, ImportRun run, Drift drift)
    {
        if (!drift.Takes(Aspects.Ban))
        {
            return;
        }

        var user = drift.Here.User;
        await (drift.Here.Source.Disabled ? accounts.DisableAsync(db, user, run.By) : accounts.EnableAsync(db, user, run.By));
        drift.Here.Baseline.DisabledAt = user.DisabledAt;
        drift.Here.Baseline.BanFields = run.Plan.Shown.BanFieldsOf(drift.Here.Source);
    }
}
