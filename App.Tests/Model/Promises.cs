using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>What must hold after every step, whatever came before.</summary>
internal sealed class Promises(World world)
{
    /// <summary>What has ended is tried for this many more steps, since a later one may bring it back.</summary>
    private const int Memory = 25;

    public async Task CheckAsync(Account justChanged)
    {
        foreach (var account in world.Accounts)
        {
            ApplyTimeAndRules(account);
            await NothingThatEndedOpensAnythingAsync(account);
            await NobodyIsInAnAppWithTooLittleProofAsync(account);
            await MarksStandJustWhileTheirProofSufficesAsync(account);
            await ThePasswordAloneLetsInJustThoseWhoNeedNoMoreAsync(account);
            GuessesAreWithinTheBudget(account);
        }

        await (justChanged.Customer is null ? TheOwnerCanGetInAsync(justChanged) : TheCustomerCanGetInAsync(justChanged));
    }

    /// <summary>Trust that a rule ends is ended for good.</summary>
    private void ApplyTimeAndRules(Account account)
    {
        account.End("time", holding => holding.ExpiresAt <= world.Now);
        account.End("a rule", holding => holding.Kind == Kind.Trust && RuleEnds(account, holding));
    }

    private bool RuleEnds(Account account, Holding trust) =>
        world.ForbidsTrust(account) || (trust.Factor == Factor.Code && world.NeedsPasskey(account));

    private static async Task NothingThatEndedOpensAnythingAsync(Account account)
    {
        foreach (var holding in account.Holdings.Where(holding => holding.EndedBy is not null))
        {
            Assert.False(await holding.OpensAsync(), $"{holding.Kind} still works after {holding.EndedBy}.");
            holding.TimesCheckedSinceItsEnd++;
        }

        // Only trust depends on the rules, which later steps change. The rest is deleted or expired.
        account.Holdings.RemoveAll(holding =>
            holding.TimesCheckedSinceItsEnd >= (holding.Kind == Kind.Trust ? Memory : 2));
    }

    private async Task NobodyIsInAnAppWithTooLittleProofAsync(Account account)
    {
        foreach (var cookie in account.Live(Kind.AppCookie))
        {
            var session = cookie.Session!;
            if (!world.IsEnough(account, session.Factor, session.SkippedCodeStep))
            {
                Assert.False(
                    await cookie.OpensAsync(),
                    $"An app is open on {session.Factor}, skipped: {session.SkippedCodeStep}.");
            }
        }
    }

    private async Task MarksStandJustWhileTheirProofSufficesAsync(Account account)
    {
        // None of them expires, so they are too many to try all.
        var kinds = account.Live(Kind.Mark).DistinctBy(holding => (holding.Factor, holding.SkippedCodeStep)).ToList();
        if (kinds.Count == 0)
        {
            return;
        }

        var mark = world.Pick(kinds);
        var isEnough = world.IsEnough(account, mark.Factor, mark.SkippedCodeStep);
        var stands = await mark.OpensAsync();
        Assert.True(isEnough == stands || (isEnough && mark.MayBeAskedAgain), $"A mark on {mark.Factor} (skipped: {mark.SkippedCodeStep}) should stand: {isEnough}.");
    }

    /// <summary>The first and third promise to a client. An extension is ours to work out, so its user is sent to ask.</summary>
    private async Task ThePasswordAloneLetsInJustThoseWhoNeedNoMoreAsync(Account account)
    {
        if (account.Customer is not { } customer)
        {
            return;
        }

        var isUnderRule = customer.RequiredFrom <= world.Now || (account.IsInRole && world.RoleNeedsPasskeyFrom <= world.Now);
        var expected = account.HasSecondFactor || isUnderRule ? Judgement.Held : Judgement.Passes;
        Assert.Equal(account.IsDisabled ? Judgement.SignedOut : expected, await new LinkedTrips(world).JudgeAsync(account));
    }

    private void GuessesAreWithinTheBudget(Account account)
    {
        var yearAgo = world.Now.AddDays(-365);
        Assert.True(account.Guesses.Count(time => time > yearAgo) <= 10, "More than ten codes were guessed.");
        Assert.True(
            account.CodeUnlocks.Count(time => time > yearAgo) <= 2,
            "Unlocks gave fresh guesses more than twice.");
    }

    private async Task TheOwnerCanGetInAsync(Account account)
    {
        if (account.IsDisabled || account.IsDeleted)
        {
            Assert.NotNull((await account.Home.GivePasswordAsync(account.Person)).Refusal);
            return;
        }

        var session = await world.SignInAsync(account, account.Home);
        var opened = await account.Home.OpenAppAsync();

        var isEnough = world.IsEnough(account, session.Factor, session.SkippedCodeStep);
        Assert.Equal(isEnough ? null : Reason.MustEnrol, opened.Refusal?.Reason);
    }

    private async Task TheCustomerCanGetInAsync(Account account)
    {
        if (account.IsDisabled)
        {
            Assert.Equal("Disabled", (await account.Customer!.SignInAsync(account.Home)).Outcome);
            return;
        }

        var trips = new LinkedTrips(world);
        await trips.SignInAsync(account, account.Home);

        // Past a deadline, a new address waits until a factor is enrolled and passed.
        if (account.HasSecondFactor || !world.MustEnrol(account))
        {
            Assert.Equal(account.Customer!.Email, await trips.AddressOfAsync(account));
        }
    }
}
