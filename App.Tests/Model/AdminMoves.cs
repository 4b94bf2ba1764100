using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>What an admin does.</summary>
internal sealed class AdminMoves(World world)
{
    private Site Site => world.Site;

    public async Task ChangeRuleAsync(Account account)
    {
        var passkey = world.Pick([Requirement.Optional, Requirement.Optional, Requirement.FromDate, Requirement.Now]);
        var rule = new RuleDraft(
            Requirement.Optional,
            null,
            GraceDays: 0,
            passkey,
            world.Now.AddMinutes(10),
            world.Pick([true, false, false]));

        var admin = await world.AdminAsync();
        foreach (var roleId in world.RoleIds)
        {
            await Site.CallAsync((RolePolicies roles) => roles.SaveAsync(admin, roleId, rule)).Succeeds();
        }


        world.RoleForbidsTrust = rule.ForbidsTrust;
        world.RoleNeedsPasskeyFrom = passkey switch
        {
            Requirement.Optional => null,
            Requirement.FromDate => rule.PasskeyDate,
            _ => world.Now,
        };
    }

    public async Task JoinOrLeaveRoleAsync(Account account)
    {
        account.IsInRole = !account.IsInRole || world.Toss();
        Guid[] roles = account.IsInRole ? [world.RoleId] : [];
        var admin = await world.AdminAsync();
        await Site.CallAsync((UserChanges changes) =>
            changes.SetRolesAsync(admin, account.Person.Id, account.IsAdmin, roles)).Succeeds();
    }

    public async Task GrantOrRevokeRightsAsync(Account account)
    {
        account.IsAdmin = !account.IsAdmin;
        Guid[] roles = account.IsInRole ? [world.RoleId] : [];
        var admin = await world.AdminAsync();
        await Site.CallAsync((UserChanges changes) =>
            changes.SetRolesAsync(admin, account.Person.Id, account.IsAdmin, roles)).Succeeds();

        account.End("a change of rights", [Kind.Trust, Kind.PendingSignIn, Kind.ResetLink]);
        account.End("a change of rights", holding => holding.SkippedCodeStep);
    }

    public async Task DeleteAsync(Account account)
    {
        var admin = await world.AdminAsync();
        await Site.CallAsync((UserChanges changes) => changes.DeleteAsync(admin, account.Person.Id)).Succeeds();
        account.NoteDeletion();
    }

    public async Task GiveOrRemoveExtensionAsync(Account account)
    {
        DateTimeOffset? until = account.ExtensionUntil > world.Now ? null : world.Now.AddMinutes(30);
        var admin = await world.AdminAsync();
        var extended = await Site.CallAsync((UserChanges changes) => changes.ExtendAsync(admin, account.Person.Id, until));
        Assert.Equal(account.IsAdmin && until is not null ? Reason.NoExtensionForAdmins : null, extended.Refusal?.Reason);
        if (extended.Refusal is null)
        {
            account.ExtensionUntil = until ?? DateTimeOffset.MinValue;
            account.Holdings.ForEach(holding => holding.MayBeAskedAgain |= until is null);
        }
    }

    public async Task DisableOrEnableAsync(Account account)
    {
        var admin = await world.AdminAsync();
        account.IsDisabled = !account.IsDisabled;
        if (!account.IsDisabled)
        {
            await Site.CallAsync((UserChanges changes) => changes.EnableAsync(admin, account.Person.Id)).Succeeds();
            return;
        }

        await Site.CallAsync((UserChanges changes) => changes.DisableAsync(admin, account.Person.Id)).Succeeds();
        account.End("disabling", Enum.GetValues<Kind>());
    }

    public async Task EndSessionsAsync(Account account)
    {
        var admin = await world.AdminAsync();
        await Site.CallAsync((UserChanges changes) => changes.EndSessionsAsync(admin, account.Person.Id)).Succeeds();
        account.End("an admin ending the sessions", World.SignIns);
    }

    /// <summary>The model goes by what the unlock did to the wrong codes, not by what it answered.</summary>
    public async Task UnlockAsync(Account account)
    {
        var before = await WrongCodesAsync(account);
        var admin = await world.AdminAsync();
        await Site.CallAsync((UserChanges changes) => changes.UnlockAsync(admin, account.Person.Id));
        if (await WrongCodesAsync(account) < before)
        {
            account.Guesses.Clear();
            account.CodeUnlocks.Add(world.Now);
        }
    }

    public async Task StartOrConfirmResetAsync(Account account)
    {
        if (account.Live(Kind.ResetLink).FirstOrDefault(link => link.ExpiresAt > world.Now) is { } open)
        {
            await ConfirmResetAsync(account, open);
            return;
        }

        // An admin's reset would wait for a second admin, whom this world does not have.
        if (account.IsAdmin)
        {
            await GrantOrRevokeRightsAsync(account);
        }

        var admin = await world.AdminAsync();
        var started = await Site.CallAsync((ResetDesk desk) =>
            desk.StartAsync(admin, account.Person.Id, "Lost phone", passwordLostToo: false));
        Assert.Equal(account.HasSecondFactor ? null : Reason.NothingToReset, started.Refusal?.Reason);
        if (started.Refusal is null)
        {
            var token = await Site.TokenAsync(account.Person.Email, "Reset your two-factor");
            await Site.SendMailAsync();
            var works = async () => (await Site.Get<ResetConfirmation>().DescribeAsync(token)).Refusal is null;
            account.Holdings.Add(
                new Holding(Kind.ResetLink, account.Home, world.Now.AddHours(24), works) { Token = token });
        }
    }

    private async Task ConfirmResetAsync(Account account, Holding link)
    {
        var confirmed = await Site.CallAsync((ResetConfirmation reset) =>
            reset.ConfirmAsync(account.Home, link.Token, account.Person.Password));

        account.LoseFactors();
        account.Guesses.Clear();
        account.End("a reset", Enum.GetValues<Kind>());
        await world.StartSessionAsync(account, account.Home, confirmed.Value(), Factor.None, skippedCodeStep: false);
    }

    private Task<int> WrongCodesAsync(Account account) =>
        Site.DbAsync(db =>
            db.Strikes.CountAsync(s =>
                s.UserId == account.Person.Id && s.Counter == "code/account" && s.ExpiresAt > world.Now));
}
