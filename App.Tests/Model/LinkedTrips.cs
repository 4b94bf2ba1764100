using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>The steps that a linked account's moves share.</summary>
internal sealed class LinkedTrips(World world)
{
    /// <summary>There must be a verdict just if enough was given, and it must say what.</summary>
    public async Task SignInAsync(Account account, Browser browser, bool trust = false)
    {
        var trip = await account.Customer!.SignInAsync(browser);
        var skipped = account.HasSecondFactor && trip.Outcome != Paths.SignInCode;
        var factor = skipped ? WhatEarnedTrust(account, browser) : await GiveFactorAsync(account, trip, trust);
        if (trust && account.HasSecondFactor)
        {
            account.Holdings.Add(new Holding(Kind.Trust, browser, world.Now.AddDays(30), () => SkipsCodeAsync(account, browser)) { Factor = factor });
        }

        await GoBackAsync(trip);
        if (!world.IsEnough(account, factor, skipped))
        {
            Assert.Contains(trip.Outcome, new[] { Paths.Authenticator, Paths.Passkey });
            return;
        }

        Assert.Equal(skipped ? "trusted_browser" : NameOf(factor), trip.Outcome);
        var verdict = trip.Verdict!;
        Assert.True(await JudgeAsync(account, verdict) == Judgement.Passes, "A yes would only lead to another trip.");
        account.Holdings.Add(new Holding(Kind.Mark, browser, DateTimeOffset.MaxValue, () => StandsAsync(account, verdict))
        {
            Factor = factor,
            SkippedCodeStep = skipped,
            MayBeAskedAgain = skipped,
        });
    }

    /// <summary>What the shop's adapter makes of a session with that mark, or of one that has just given the password.</summary>
    public async Task<Judgement> JudgeAsync(Account account, Verdict? mark = null)
    {
        var roster = await world.Roster.RefreshAndCompareAsync(account.Customer!.Name.Split(':')[1]);
        return mark is null ? roster.Judge(account.Customer) : roster.Judge(account.Customer, mark);
    }

    public async Task<Trip> OpenSettingsAsync(Account account, Browser browser)
    {
        var trip = await account.Customer!.OpenSecurityAsync(browser);
        Assert.Equal(account.HasSecondFactor ? Paths.SignInCode : Paths.Security, trip.Outcome);
        await GiveFactorAsync(account, trip, trust: false);
        return trip;
    }

    public void NoteOpenVisit(Account account, Trip trip)
    {
        var isOpen = async () => (await world.Site.Get<SessionGuard>().RequireAsync(trip.Tab, Access.AnySession | Access.Unattended)).Refusal is null;
        account.Holdings.Add(new Holding(Kind.Visit, trip.Tab, world.Now.AddMinutes(15), isOpen));
    }

    public Task<(TResult Result, Factor Factor)> AnswerAsync<TResult>(Account account, Trip trip, Func<Answer, Task<TResult>> give)
        where TResult : Result =>
        world.AnswerAsync(account, trip.Tab, prefersCode: world.Toss(), () => world.Site.Get<Reauthentication>().BeginPasskeyAsync(trip.Tab), give);

    public Task<string?> AddressOfAsync(Account account) =>
        world.Site.DbAsync(db => db.Users.Where(u => u.Id == account.Person.Id).Select(u => u.Email).SingleAsync());

    private static string NameOf(Factor factor) => factor switch
    {
        Factor.None => "none",
        Factor.Code => "authenticator",
        Factor.BackupCode => "backup_code",
        _ => "passkey",
    };

    private static Factor WhatEarnedTrust(Account account, Browser browser) =>
        Assert.Single(account.Live(Kind.Trust), holding => holding.Browser == browser).Factor;

    private static async Task<bool> SkipsCodeAsync(Account account, Browser browser) =>
        account.HasSecondFactor && (await account.Customer!.SignInAsync(browser)).Outcome is "trusted_browser" or Paths.VisitGoOn;

    /// <summary>By the roster, or after a trip that asks nothing. An adapter whose copy is behind would make that trip too.</summary>
    private async Task<bool> StandsAsync(Account account, Verdict mark) =>
        await JudgeAsync(account, mark) == Judgement.Passes || (await account.Customer!.ComeAgainAsync(world.NewBrowser(), mark)).Verdict is not null;

    private async Task<Factor> GiveFactorAsync(Account account, Trip trip, bool trust)
    {
        if (!account.HasSecondFactor)
        {
            return Factor.None;
        }

        var (passed, factor) = await AnswerAsync(account, trip, answer => trip.GiveAsync(answer, trust));
        Assert.Null(passed.Refusal);
        return factor;
    }

    private async Task GoBackAsync(Trip trip)
    {
        if (trip.Verdict is null && await trip.GoOnAsync() == Paths.VisitPrompt)
        {
            await world.Site.CallAsync((EnrolmentPrompt prompt) => prompt.PutOffAsync(trip.Tab)).Succeeds();
            await trip.GoOnAsync();
        }
    }
}
