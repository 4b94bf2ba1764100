using TwoFactorBlazor.Features.Accounts.Passwords;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>What an account's owner does.</summary>
internal sealed class UserMoves(World world)
{
    private static readonly Kind[] _signInsAndLinks = [.. World.SignIns, Kind.PasswordLink, Kind.ResetLink];

    private Site Site => world.Site;

    public async Task SignInElsewhereAndOpenAppAsync(Account account) =>
        await OpenAppAsync(account, await world.SignInAsync(account, world.NewBrowser(), prefersCode: world.Toss()));

    public async Task TrustBrowserAndOpenAppAsync(Account account)
    {
        var browser = world.NewBrowser();
        await world.SignInAsync(account, browser, trust: true, prefersCode: world.Toss());
        await OpenAppAsync(account, await world.SignInAsync(account, browser));
    }

    /// <summary>Whoever holds the key may have set a PIN on it by now.</summary>
    public async Task TryPasskeyAloneAsync(Account account)
    {
        if (account.Passkey is not { } key)
        {
            await AddOrRemovePasskeyAsync(account);
            return;
        }

        var hadPin = key.VerifiesUser;
        var browser = world.NewBrowser();
        key.VerifiesUser = true;
        var result = await browser.GivePasskeyAloneAsync(key);
        key.VerifiesUser = hadPin || world.Toss();

        Assert.True(
            account.PasskeyMaySignInAlone == (result.Refusal is null),
            $"A passkey alone gave: {result.Refusal}");
        if (account.PasskeyMaySignInAlone)
        {
            await OpenAppAsync(
                account,
                await world.StartSessionAsync(
                    account,
                    browser,
                    result.Value(),
                    Factor.Passkey,
                    skippedCodeStep: false));
        }
    }

    public async Task AddOrRemovePasskeyAsync(Account account)
    {
        var session = await AtHomeAsync(account);
        if (account.Passkey is null)
        {
            await AddPasskeyAsync(account, session);
            return;
        }

        if (account.HasAuthenticator && !world.NeedsPasskey(account) && world.Toss())
        {
            var passkey = (await account.Home.StatusAsync()).Factors.Single(factor => factor.IsPasskey);
            await Site.CallAsync((FactorChanges changes) => changes.RemoveAsync(account.Home, passkey.Id)).Succeeds();
            account.Passkey = null;
            account.End("removing a factor", World.SignIns, except: session);
        }
    }

    /// <summary>Any live session, however weak, can give proof and then open its app.</summary>
    public async Task GiveProofAsync(Account account)
    {
        var old = account.Live(Kind.Session).FirstOrDefault(session => session.Browser != account.Home);
        if (old is null || old.ExpiresAt < world.Now.AddHours(1) || !await old.Browser.IsSignedInAsync())
        {
            return;
        }

        var browser = old.Browser;
        var (result, factor) = await world.AnswerAsync(
            account,
            browser,
            prefersCode: world.Toss(),
            () => Site.CallAsync((Reauthentication proof) => proof.BeginPasskeyAsync(browser)),
            answer => browser.ProveAsync(account.Person.Password, answer));
        Assert.Null(result.Refusal);

        // The old cookie is dead, but the session and the app cookies that it has made go on.
        old.EndedBy = "proof, which renews the cookie";
        var renewed = world.SessionOf(browser, old.ExpiresAt);
        renewed.Factor = factor;
        account.Holdings.Add(renewed);
        foreach (var cookie in account.Holdings.Where(holding => holding.Session == old))
        {
            cookie.Session = renewed;
        }
        await OpenAppAsync(account, renewed);
    }

    public async Task ChangePasswordAsync(Account account)
    {
        var session = await AtHomeAndEnrolledAsync(account);
        var password = NextPassword(account);
        await Site.CallAsync((PasswordChange change) => change.ChangeAsync(account.Home, password)).Succeeds();
        NotePasswordChange(account, password, keeps: session);
    }

    public async Task ChangeAddressAsync(Account account)
    {
        await AtHomeAndEnrolledAsync(account);
        var (old, address) = (account.Person.Email, world.NewAddress());
        await Site.CallAsync((EmailChange change) => change.RequestAsync(account.Home, address)).Succeeds();
        var token = await Site.TokenAsync(address, subject: "");

        await Site.CallAsync((EmailConfirmation confirmation) => confirmation.ConfirmAsync(account.Home, token, "")).Succeeds();

        account.Person.Email = address;
        account.End("a new address", [Kind.PasswordLink, Kind.ResetLink]);
        await Site.Get<SignInFlow>().SubmitPasswordAsync(world.NewBrowser(), old, account.Person.Password).IsRefused(Reason.WrongEmailOrPassword);
    }

    public async Task EndOtherSessionsAsync(Account account)
    {
        var session = await AtHomeAndEnrolledAsync(account);
        await Site.CallAsync((ActiveSessions sessions) => sessions.EndOthersAsync(account.Home)).Succeeds();
        account.End("ending the other sessions", World.SignIns, except: session);
    }

    public async Task SignOutAsync(Account account)
    {
        if (account.Live(Kind.Session).FirstOrDefault() is { } session)
        {
            await Site.CallAsync((ActiveSessions sessions) => sessions.SignOutAsync(session.Browser));
            account.End("signing out", holding => holding == session);
        }
    }

    public async Task AskForPasswordLinkAsync(Account account)
    {
        var asked = await Site.CallAsync((PasswordReset reset) =>
            reset.RequestAsync(world.NewBrowser(), account.Person.Email));
        if (asked.Refusal is not null)
        {
            return;
        }

        var token = await Site.TokenAsync(account.Person.Email, "Reset your password");
        await Site.SendMailAsync();
        var works = async () => (await Site.Get<PasswordReset>().DescribeAsync(token)).Refusal is null;
        account.Holdings.Add(
            new Holding(Kind.PasswordLink, account.Home, world.Now.AddHours(1), works) { Token = token });
    }

    public async Task ResetPasswordAsync(Account account)
    {
        await AskForPasswordLinkAsync(account);
        var token = account.Live(Kind.PasswordLink).Last().Token;
        var browser = world.NewBrowser();
        var password = NextPassword(account);

        var (result, factor) = await world.AnswerAsync(
            account,
            browser,
            prefersCode: world.Toss(),
            () => Site.CallAsync((PasswordReset reset) => reset.BeginPasskeyAsync(browser, token)),
            answer => Site.CallAsync((PasswordReset reset) => reset.CompleteAsync(browser, token, password, answer)));

        NotePasswordChange(account, password, keeps: null);
        await world.StartSessionAsync(account, browser, result.Value(), factor, skippedCodeStep: false);
    }

    public async Task ReplaceAuthenticatorAsync(Account account)
    {
        if (!account.HasAuthenticator)
        {
            return;
        }

        var session = await AtHomeAndEnrolledAsync(account);
        var old = (await account.Home.StatusAsync()).Factors.Single(factor => !factor.IsPasskey);
        await account.Home.EnrolAsync(account.Person, replaces: old.Id);
        account.End("replacing a factor", World.SignIns, except: session);
    }

    public async Task TurnOffOrOnAsync(Account account)
    {
        var session = await AtHomeAndEnrolledAsync(account);
        if (!account.HasAuthenticator)
        {
            var isFirst = !account.HasSecondFactor;
            await account.Home.EnrolAsync(account.Person);
            NoteIfFirstFactor(account, session, isFirst, Factor.Code);
            return;
        }

        var (result, _) = await world.AnswerAsync(
            account,
            account.Home,
            prefersCode: true,
            () => Site.CallAsync((Reauthentication proof) => proof.BeginPasskeyAsync(account.Home)),
            answer =>
                Site.CallAsync((TurnOff turnOff) =>
                    turnOff.TurnOffAsync(account.Home, account.Person.Password, answer)));
        Reason? byRule = world.NeedsPasskey(account) ? Reason.RequiredByPolicy : null;
        Assert.Equal(account.IsAdmin ? Reason.SecondFactorRequired : byRule, result.Refusal?.Reason);
        if (result.Refusal is null)
        {
            account.LoseFactors();
            account.End("turning two-factor sign-in off", World.SignIns, except: session);
        }
    }

    private async Task AddPasskeyAsync(Account account, Holding session)
    {
        var isFirst = !account.HasSecondFactor;
        var key = new SecurityKey { VerifiesUser = world.Toss() };
        await account.Home.AddPasskeyAsync(key).Succeeds();
        account.Passkey = key;
        account.PasskeyMaySignInAlone = key.VerifiesUser;
        session.Factor = Factor.Passkey;
        NoteIfFirstFactor(account, session, isFirst, Factor.Passkey);
        if (world.NeedsPasskey(account))
        {
            account.End("the passkey that was demanded", World.SignIns, except: session);
        }
    }

    private static void NoteIfFirstFactor(Account account, Holding session, bool isFirst, Factor factor)
    {
        if (isFirst)
        {
            session.Factor = factor;
            account.End("turning two-factor sign-in on", World.SignIns, except: session);
        }
    }

    private static string NextPassword(Account account) =>
        account.Person.Password == Person.FirstPassword ? Person.OtherPassword : Person.FirstPassword;

    private static void NotePasswordChange(Account account, string password, Holding? keeps)
    {
        account.Person.Password = password;
        account.PasskeyMaySignInAlone = false;
        account.Guesses.Clear();
        account.CodeUnlocks.Clear();
        account.End("a new password", _signInsAndLinks, except: keeps);
    }

    /// <summary>
    /// A fresh session in the owner's browser. A thief has copied its cookie and opened the app with it.
    /// </summary>
    private async Task<Holding> AtHomeAsync(Account account)
    {
        var session = await world.SignInAsync(account, account.Home);
        await OpenAppAsync(account, session, account.Home.WithCopiedSession());
        return session;
    }

    private async Task<Holding> AtHomeAndEnrolledAsync(Account account)
    {
        var session = await AtHomeAsync(account);
        if (world.MustEnrol(account))
        {
            await AddPasskeyAsync(account, session);
        }

        return session;
    }

    /// <summary>The gate must let in exactly those who gave enough.</summary>
    private async Task OpenAppAsync(Account account, Holding session, Browser? from = null)
    {
        var opened = await (from ?? session.Browser).OpenAppAsync();
        var isEnough = world.IsEnough(account, session.Factor, session.SkippedCodeStep);
        Assert.True(isEnough == (opened.Refusal is null), $"The gate answered {session.Factor} with: {opened.Refusal}");
        if (!opened.IsRefused(out _, out var cookie))
        {
            account.Holdings.Add(
                new Holding(Kind.AppCookie, session.Browser, session.ExpiresAt, () => Site.OpensAppAsync(cookie))
                {
                    Session = session,
                });
        }
    }
}
