using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>What happens to a linked account, here or at its client.</summary>
internal sealed class LinkedMoves(World world)
{
    private readonly LinkedTrips _trips = new(world);

    private Site Site => world.Site;

    public Task SignInElsewhereAsync(Account account) => _trips.SignInAsync(account, world.NewBrowser());

    public async Task TrustBrowserAsync(Account account)
    {
        var browser = world.NewBrowser();
        await _trips.SignInAsync(account, browser, trust: true);
        await _trips.SignInAsync(account, browser);
    }

    public async Task LeaveSettingsOpenAsync(Account account) =>
        _trips.NoteOpenVisit(account, await _trips.OpenSettingsAsync(account, world.NewBrowser()));

    public async Task AddPasskeyAsync(Account account)
    {
        if (account.Passkey is null)
        {
            await AddPasskeyAsync(account, await _trips.OpenSettingsAsync(account, account.Home));
        }

        await world.NewBrowser().GivePasskeyAloneAsync(account.Passkey!).IsRefused(Reason.PasskeyUnknown);
    }

    public async Task TurnOffOrOnAsync(Account account)
    {
        if (account.HasSecondFactor)
        {
            await TurnOffAsync(account);
            return;
        }

        await (await _trips.OpenSettingsAsync(account, account.Home)).Tab.EnrolAsync(account.Person);
        account.End("turning two-factor sign-in on", World.SignIns);
    }

    public async Task EndOtherSignInsAsync(Account account)
    {
        var trip = await _trips.OpenSettingsAsync(account, account.Home);
        if (world.MustEnrol(account))
        {
            await AddPasskeyAsync(account, trip);
        }

        await Site.CallAsync((ActiveSessions sessions) => sessions.EndOthersAsync(trip.Tab)).Succeeds();
        account.End("ending the other sign-ins", World.SignIns);
    }

    /// <summary>Whoever has the mailbox can, so the guesses stand.</summary>
    public async Task ChangePasswordAsync(Account account)
    {
        account.Customer!.PasswordVersion += "'";
        await account.Customer.SignInAsync(world.NewBrowser());
        account.End("a new password at the client", World.SignIns);
    }

    public async Task ChangeAddressAsync(Account account)
    {
        var (customer, old) = (account.Customer!, await _trips.AddressOfAsync(account));
        customer.Email = world.NewAddress();

        await customer.SignInAsync(world.NewBrowser());

        var needsFactor = account.HasSecondFactor || world.MustEnrol(account);
        Assert.Equal(needsFactor ? old : customer.Email, await _trips.AddressOfAsync(account));
    }

    public Task SetOrLiftDeadlineAsync(Account account)
    {
        var customer = account.Customer!;
        customer.RequiredFrom = customer.RequiredFrom is null ? world.Now.AddMinutes(world.Pick([0, 10])) : null;
        return customer.SignInAsync(world.NewBrowser());
    }

    public Task JoinOrLeaveRoleAsync(Account account)
    {
        account.IsInRole = !account.IsInRole || world.Toss();
        account.Customer!.Roles = account.IsInRole ? [world.RoleName] : [];
        return account.Customer.SignInAsync(world.NewBrowser());
    }

    public async Task<Refusal?> GuessInVisitAsync(Account account)
    {
        var trip = await account.Customer!.SignInAsync(world.NewBrowser());
        var guessed = await trip.GiveAsync(account.Person.WrongCode());
        Assert.Equal(Paths.SignInCode, await trip.GoOnAsync());
        _trips.NoteOpenVisit(account, trip);
        return guessed.Refusal;
    }

    public async Task ResetAsync(Account account)
    {
        var admin = await world.AdminAsync();
        var started = await Site.CallAsync((ResetDesk desk) => desk.StartAsync(admin, account.Person.Id, "Lost phone", passwordLostToo: false));
        Assert.Equal(account.HasSecondFactor ? null : Reason.NothingToReset, started.Refusal?.Reason);
        if (started.Refusal is not null)
        {
            return;
        }

        var token = await ApproveAsync(account);
        await Site.CallAsync((LinkedReset reset) => reset.AwaitSignInAsync(account.Home, token)).Succeeds();
        var trip = await account.Customer!.SignInAsync(account.Home);
        await Site.CallAsync((LinkedReset reset) => reset.ConfirmAsync(trip.Tab)).Succeeds();

        account.LoseFactors();
        account.Guesses.Clear();
        account.End("a reset", Enum.GetValues<Kind>());
    }

    public async Task DeleteAndComeBackAsync(Account account)
    {
        var (admin, customer) = (await world.AdminAsync(), account.Customer!);
        var deleted = await Site.CallAsync((UserChanges changes) => changes.DeleteAsync(admin, account.Person.Id));
        Assert.Equal(account.HasSecondFactor ? Reason.LinkedWithFactor : null, deleted.Refusal?.Reason);
        await Site.Get<ScriptedChanges>().DeleteAsync(customer.Name).Succeeds();
        var hadFactor = account.HasSecondFactor;
        account.NoteDeletion();
        await customer.JoinAsync(account.Home);
        account.StartOver(customer.Person);
        if (hadFactor)
        {
            Assert.Equal(Paths.SignInCode, (await customer.SignInAsync(account.Home)).Outcome);
            await Site.Get<ServerConsole>().ResetAsync(customer.Name).Succeeds();
        }
    }

    private async Task AddPasskeyAsync(Account account, Trip trip)
    {
        var endsOthers = !account.HasSecondFactor || world.NeedsPasskey(account);
        account.Passkey = new SecurityKey();
        await trip.Tab.AddPasskeyAsync(account.Passkey).Succeeds();
        if (endsOthers)
        {
            account.End("a first or demanded passkey", World.SignIns);
        }
    }

    private async Task TurnOffAsync(Account account)
    {
        await (await _trips.OpenSettingsAsync(account, account.Home)).LeaveForNewSignInAsync(Paths.TurnOff);
        Site.Clock.Advance(TimeSpan.FromSeconds(10));
        var trip = await account.Customer!.SignInAsync(account.Home);

        var (result, _) = await _trips.AnswerAsync(account, trip, answer =>
            Site.CallAsync((TurnOff turnOff) => turnOff.TurnOffAsync(trip.Tab, "", answer)));

        Assert.Equal(world.NeedsSecondFactor(account) ? Reason.RequiredByPolicy : null, result.Refusal?.Reason);
        if (result.Refusal is null)
        {
            account.LoseFactors();
            account.End("turning two-factor sign-in off", World.SignIns);
        }
    }

    /// <summary>By a second admin who has been one for a day.</summary>
    private async Task<string> ApproveAsync(Account account)
    {
        var (bob, resetId) = (await world.AddPersonAsync(world.NewAddress()), await OpenResetOfAsync(account));
        await Site.Get<ServerConsole>().MakeAdminAsync(bob.Email).Succeeds();
        Site.Clock.Advance(TimeSpan.FromDays(1));
        var bobs = await world.NewBrowser().SignInAsync(bob);
        await Site.CallAsync((ResetDesk desk) => desk.ApproveAsync(bobs, resetId)).Succeeds();
        var token = await Site.TokenAsync(account.Customer!.Email!, "The shop: Reset your two-factor");
        await Site.SendMailAsync();
        return token;
    }

    private Task<Guid> OpenResetOfAsync(Account account) =>
        Site.DbAsync(db => db.Resets.Where(r => r.OpenFor == account.Person.Id).Select(r => r.Id).SingleAsync());
}
