using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>
/// The model: two accounts of ours, a linked one, an admin, and one role with its rule. It also holds the steps that several moves share.
/// </summary>
internal sealed class World(Site site, int seed)
{
    /// <summary>All that a change by the owner must take from other browsers.</summary>
    public static readonly Kind[] SignIns = [Kind.Session, Kind.AppCookie, Kind.PendingSignIn, Kind.Trust, Kind.Visit, Kind.Mark];

    private readonly Random _random = new(seed);
    private readonly SecurityKey _adminsKey = new();
    private Browser _admin = null!;
    private int _browsers;
    private int _addresses;

    public Site Site => site;

    public DateTimeOffset Now => site.Clock.GetUtcNow();

    /// <summary>The shop's copy, which only ever gets changes.</summary>
    public RosterCopy Roster { get; } = new(site, new ClientApp(site, "shop"));

    public List<Account> Accounts { get; } = [];

    /// <summary>Ours and the shop's, which always have the same rule.</summary>
    public Guid[] RoleIds { get; private set; } = [];

    public Guid RoleId => RoleIds[0];

    public string RoleName => $"Staff {seed}";

    public bool RoleForbidsTrust { get; set; }

    /// <summary>The role gives no grace.</summary>
    public DateTimeOffset? RoleNeedsPasskeyFrom { get; set; }

    public static async Task<World> CreateAsync(Site site, int seed)
    {
        var world = new World(site, seed);
        var ada = await world.AddPersonAsync($"ada{seed}@example.com");
        await site.Get<ServerConsole>().MakeAdminAsync(ada.Email).Succeeds();
        world._admin = await world.NewBrowser().SignInAsync(ada);
        await world._admin.AddPasskeyAsync(world._adminsKey).Succeeds();
        var roles = site.Get<RolePolicies>();
        world.RoleIds = [(await roles.AddAsync(world._admin, world.RoleName)).Value(), (await roles.AddAsync(world._admin, world.RoleName, "shop")).Value()];

        foreach (var email in new[] { $"max{seed}@example.com", $"bea{seed}@example.com" })
        {
            var account = new Account(await world.AddPersonAsync(email), world.NewBrowser()) { IsInRole = true };
            await site
                .Get<UserChanges>()
                .SetRolesAsync(world._admin, account.Person.Id, isAdmin: false, [world.RoleId])
                .Succeeds();
            await world.RefillBackupCodesAsync(account);
            world.Accounts.Add(account);
        }

        // It shares its address with an account of ours.
        var customer = new Customer(site, new ClientApp(site, "shop"), $"{seed}") { Email = $"max{seed}@example.com", Roles = [world.RoleName] };
        await customer.JoinAsync(world.NewBrowser());
        world.Accounts.Add(new Account(customer.Person, world.NewBrowser()) { Customer = customer, IsInRole = true });
        return world;
    }

    public T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    public bool Toss() => _random.Next(2) == 0;

    public Browser NewBrowser() => new(site, $"2001:db8:{seed:x}:{++_browsers:x}::1");

    public string NewAddress() => $"user{++_addresses}@world{seed}.example.com";

    public byte[] NewSecret()
    {
        var secret = new byte[TotpKey.SecretSize];
        _random.NextBytes(secret);
        return secret;
    }

    public bool NeedsPasskey(Account account) => account.IsInRole && HasPassed(RoleNeedsPasskeyFrom, account);

    public bool NeedsSecondFactor(Account account) =>
        account.IsAdmin || NeedsPasskey(account) || HasPassed(account.Customer?.RequiredFrom, account);

    public bool MustEnrol(Account account) =>
        (NeedsPasskey(account) && account.Passkey is null) || (NeedsSecondFactor(account) && !account.HasSecondFactor);

    public bool ForbidsTrust(Account account) => account.IsAdmin || (account.IsInRole && RoleForbidsTrust);

    /// <summary>Whether a sign-in that gave this would be let through now.</summary>
    public bool IsEnough(Account account, Factor factor, bool skippedCodeStep)
    {
        if (MustEnrol(account) || (NeedsPasskey(account) && factor == Factor.Code))
        {
            return false;
        }

        if (!account.HasSecondFactor)
        {
            return true;
        }

        return factor != Factor.None && !(skippedCodeStep && ForbidsTrust(account));
    }

    /// <summary>The admin's browser, with recent proof.</summary>
    public async Task<Browser> AdminAsync()
    {
        await _admin.RedeemAsync((await _admin.GivePasskeyAloneAsync(_adminsKey)).Value().Ticket);
        return _admin;
    }

    /// <summary>Signs in as an honest owner would, sitting out a wait and falling back on a backup code.</summary>
    public async Task<Holding> SignInAsync(
        Account account, Browser browser, bool trust = false, bool prefersCode = true)
    {
        var password = await browser.GivePasswordAsync(account.Person);
        if (password.Refusal is { Reason: Reason.TooManyPasswords, WaitUntil: { } until })
        {
            Assert.False(await browser.IsFamiliarToAsync(account.Person), "Strangers held up a familiar browser.");
            Assert.InRange(until, Now, Now.AddMinutes(15));
            site.Clock.SetUtcNow(until);
            password = await browser.GivePasswordAsync(account.Person);
        }

        if (password.Value().Finished is { } withoutCode)
        {
            var earned = account.Live(Kind.Trust).FirstOrDefault(holding => holding.Browser == browser)?.Factor;
            Assert.True(!account.HasSecondFactor || earned is not null, "The code step was skipped without trust.");
            return await StartSessionAsync(
                account,
                browser,
                withoutCode,
                earned ?? Factor.None,
                skippedCodeStep: earned is not null);
        }

        var (finished, factor) = await AnswerAsync(
            account,
            browser,
            prefersCode,
            () => site.Get<SignInFlow>().BeginPasskeyAsync(browser),
            answer => browser.GiveCodeAsync(answer, trust));
        if (trust)
        {
            var skips = () => SkipsCodeStepAsync(account, browser);
            account.Holdings.Add(new Holding(Kind.Trust, browser, Now.AddDays(30), skips) { Factor = factor });
        }

        return await StartSessionAsync(account, browser, finished.Value(), factor, skippedCodeStep: false);
    }

    /// <summary>Gives a second factor that must be accepted, wherever it is asked for.</summary>
    public async Task<(TResult Result, Factor Factor)> AnswerAsync<TResult>(
        Account account, Browser browser, bool prefersCode, Func<Task<Result<string>>> beginPasskey, Func<Answer, Task<TResult>> give)
        where TResult : Result
    {
        if (!account.HasSecondFactor)
        {
            return (await give(""), Factor.None);
        }

        // Every answer below is right.
        account.End("passing a factor", [Kind.ResetLink]);

        // The wait for the next code comes first, since a deadline may pass in it.
        var code = account.HasAuthenticator ? account.Person.NextCode() : null;
        if (account.Passkey is { } key && (code is null || !prefersCode || NeedsPasskey(account)))
        {
            account.PasskeyMaySignInAlone |= key.VerifiesUser;
            return (await give(key.Sign(await beginPasskey())), Factor.Passkey);
        }

        var byCode = await give(code!);
        if (byCode.Refusal?.Reason is not (Reason.TooManyCodes or Reason.CodesClosed or Reason.CodesClosedLinkMailed))
        {
            return (byCode, Factor.Code);
        }

        Assert.False(await browser.IsFamiliarToAsync(account.Person), "Strangers closed codes to a familiar browser.");
        await RefillBackupCodesAsync(account);
        return (await give(account.BackupCodes.Dequeue()), Factor.BackupCode);
    }

    public async Task<Holding> StartSessionAsync(
        Account account, Browser browser, FinishedSignIn finished, Factor factor, bool skippedCodeStep)
    {
        account.End("a new sign-in there", holding => holding.Kind == Kind.Session && holding.Browser == browser);
        await browser.RedeemAsync(finished.Ticket);
        var session = SessionOf(browser, Now.AddHours(24));
        session.Factor = factor;
        session.SkippedCodeStep = skippedCodeStep;
        account.Holdings.Add(session);
        return session;
    }

    /// <summary>The session cookie that the browser holds at this moment.</summary>
    public Holding SessionOf(Browser browser, DateTimeOffset expiresAt)
    {
        var cookie = browser.Caller;
        return new Holding(Kind.Session, browser, expiresAt, async () =>
            (await site.Get<SessionGuard>().RequireAsync(cookie, Access.AnySession | Access.Unattended)).Refusal is null);
    }

    private static async Task<bool> SkipsCodeStepAsync(Account account, Browser browser)
    {
        var password = await browser.GivePasswordAsync(account.Person);
        return account.HasSecondFactor && !password.IsRefused(out _, out var accepted) && accepted.Finished is not null;
    }

    /// <summary>An admin's extension does not count.</summary>
    private bool HasPassed(DateTimeOffset? deadline, Account account) =>
        deadline <= Now && (account.IsAdmin || account.ExtensionUntil <= Now);

    public Task<Person> AddPersonAsync(string email) => site.DbAsync(db =>
    {
        var user = new NewAccount("Max Muster", email, site.Get<PasswordHasher>().Hash(Person.FirstPassword))
            .ToUser(Now);
        var person = new Person(site, user.Id, email) { Secret = NewSecret() };
        db.AddRange(user, site.Get<Authenticators>().New(user.Id, new TotpKey(person.Secret), provedStep: 0));
        return Task.FromResult(person);
    });

    /// <summary>
    /// Straight into the database, at a low cost: making a set the ordinary way takes ten slow hashes.
    /// </summary>
    private async Task RefillBackupCodesAsync(Account account)
    {
        if (account.BackupCodes.Count > 0)
        {
            return;
        }

        account.BackupCodes = new Queue<string>(Enumerable.Range(0, 10).Select(_ => BackupCodeFormat.New()));
        var salt = BCrypt.Net.BCrypt.GenerateSalt(4);
        var set = new BackupCodeSet { UserId = account.Person.Id, Salt = salt, CreatedAt = Now };
        set.Codes.AddRange(
            account.BackupCodes.Select(code => new BackupCode { Hash = BCrypt.Net.BCrypt.HashPassword(code, salt) }));
        await site.DbAsync(async db =>
        {
            await db.BackupCodeSets.Where(s => s.UserId == set.UserId).ExecuteDeleteAsync();
            return db.Add(set);
        });
    }
}
