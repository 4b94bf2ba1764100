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
    AccountWriter accountWriter,
    ImportHistory history,
    Fingerprints fingerprints,
    AccountChanges accounts,
    Revoker revoker,
    Outbox outbox,
    TimeProvider clock)
{
    public const string Detail = "By an import";

    public async Task WriteAsync(AppDb db, ImportRun run, List<AccountDiff> diffs, BatchRoles roles)
    {
        foreach (var diff in diffs)
        {
            // Before anything changes, so that it goes to the old address.
            if (UpdateLetters.About(diff) is { } letter)
            {
                outbox.Add(db, diff.Stored.User, letter, isBulk: true);
            }

            await TakePasswordAsync(db, run, diff);
            await TakeEmailAsync(db, run, diff);
            await factors.TakeAsync(db, run, diff);
            await TakeRolesAsync(db, run, diff, roles);
            await TakeBanAsync(db, run, diff);
        }
    }

    private async Task TakePasswordAsync(AppDb db, ImportRun run, AccountDiff diff)
    {
        var (source, user, baseline) = (diff.Stored.Source, diff.Stored.User, diff.Stored.Baseline);
        if (!diff.Takes(Aspects.Password))
        {
            return;
        }

        await accountWriter.StoreSignerKeyAsync(db, run, source);
        user.TakePassword(source.StoredHash, user.PasswordVersion + 1);
        user.PasswordChangedAt = clock.GetUtcNow();
        baseline.PasswordVersion = user.PasswordVersion;
        baseline.PasswordPrint = fingerprints.OfPassword(source.StoredHash);
        await revoker.EndAsync(db, Occasion.PasswordChanged, user, run.By);
        await accountWriter.RecordAsync(db, run, AuditKind.PasswordChanged, user.Id, Detail);
    }

    private async Task TakeEmailAsync(AppDb db, ImportRun run, AccountDiff diff)
    {
        if (!diff.Takes(Aspects.Email))
        {
            return;
        }

        var (user, old, email) = (diff.Stored.User, diff.Stored.User.Email, diff.Stored.Source.Email!);
        user.TakeEmail(email);
        await history.FollowLoginNameAsync(db, user);
        diff.Stored.Baseline.Email = email;
        await SearchWord.RenewAsync(db, user);
        await revoker.EndAsync(db, Occasion.AddressChanged, user, run.By);
        await accountWriter.RecordAsync(db, run, AuditKind.EmailChanged, user.Id, $"{old ?? "None"} to {email}");
    }

    private async Task TakeRolesAsync(AppDb db, ImportRun run, AccountDiff diff, BatchRoles roles)
    {
        var stored = diff.Stored;
        if (stored.User.IsStaff || !run.Plan.Coverage.Has(Aspects.Roles))
        {
            return;
        }

        if (diff.Takes(Aspects.Roles))
        {
            var kept = stored.RoleKeys.Where(role => diff.WantedRoles.Contains(role.Value)).Select(role => role.Key);
            var gained = await roles.FindOrAddAsync(stored.Source.Client, diff.GainedRoles);
            await db.SaveChangesAsync();
            await accounts.SetRolesAsync(db, stored.User, [.. kept, .. gained.Select(role => role.Id)], run.By);
        }

        stored.Baseline.Roles = Baselines.RolesText(stored.Source.Roles);
    }

    private async Task TakeBanAsync(AppDb db, ImportRun run, AccountDiff diff)
    {
        if (!diff.Takes(Aspects.Ban))
        {
            return;
        }

        var user = diff.Stored.User;
        await (diff.Stored.Source.Disabled ? accounts.DisableAsync(db, user, run.By) : accounts.EnableAsync(db, user, run.By));
        diff.Stored.Baseline.DisabledAt = user.DisabledAt;
        diff.Stored.Baseline.BanFields = run.Plan.Coverage.BanFieldsOf(diff.Stored.Source);
    }
}
