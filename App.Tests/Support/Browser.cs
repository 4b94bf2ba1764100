using OtpNet;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>
/// A cookie jar at a client address. It can be passed wherever a service wants its <see cref="Caller"/>.
/// </summary>
internal sealed class Browser(Site site, string address)
{
    public Browser(Site site, Caller cookies)
        : this(site, cookies.IpAddress) => Caller = cookies;

    public Caller Caller { get; private set; } = new(Tokens.Hash(Tokens.New()), null, address, "Firefox on Linux");

    public static implicit operator Caller(Browser browser) => browser.Caller;

    /// <param name="chosen">With the switch, and not by the browser's settings.</param>
    public Browser In(string language, bool chosen = false)
    {
        Caller = Caller with { Language = language, HasJustChosenLanguage = chosen };
        return this;
    }

    /// <summary>With the cookie that binds visits to it, which a hand-off sets.</summary>
    public Caller Bound => Caller with { Bindings = [Tokens.Hash($"binding of {Caller.BrowserHash}")] };

    /// <summary>A tab of this browser that has a visit in its URL.</summary>
    public Browser In(VisitKey visit) => new(site, address) { Caller = Bound.In(visit) };

    public Task<Result<PasswordAccepted>> GivePasswordAsync(Person person, string? password = null) =>
        site.CallAsync((SignInFlow flow) => flow.SubmitPasswordAsync(this, person.Email, password ?? person.Password));

    public Task<Result<FinishedSignIn>> GiveCodeAsync(Answer answer, bool trust = false) =>
        site.CallAsync((SignInFlow flow) => flow.SubmitAnswerAsync(this, answer, trust));

    /// <summary>
    /// Puts the browser at the code step without the cost of a password hash, for tests that need hundreds.
    /// </summary>
    public async Task<Browser> AtCodeStepAsync(Person person)
    {
        await site.DbAsync(async db =>
        {
            await db.PendingSignIns.Where(p => p.BrowserHash == Caller.BrowserHash).ExecuteDeleteAsync();
            return db.Add(new PendingSignIn
            {
                BrowserHash = Caller.BrowserHash,
                UserId = person.Id,
                ExpiresAt = site.Clock.GetUtcNow().AddMinutes(10),
            });
        });
        return this;
    }

    public async Task<Browser> SignInAsync(Person person, string? code = null)
    {
        var accepted = (await GivePasswordAsync(person)).Value();
        var finished = accepted.Finished ?? (await GiveCodeAsync(code ?? person.NextCode())).Value();
        await RedeemAsync(finished.Ticket);
        return this;
    }

    public Task RedeemAsync(string ticket) => TryRedeemAsync(ticket).Succeeds();

    public async Task<Result> TryRedeemAsync(string ticket)
    {
        var redeemed = await site.CallAsync((Tickets tickets) => tickets.RedeemAsync(this, ticket));
        if (redeemed.ValueOrNull() is { } token)
        {
            Caller = Caller with { SessionHash = Tokens.Hash(token) };
        }

        return redeemed;
    }

    public async Task<NewBackupCodes?> EnrolAsync(Person person, Guid? replaces = null)
    {
        var started = await site.CallAsync((AuthenticatorEnrolment enrolment) => enrolment.StartAsync(this, replaces));
        person.Secret = Base32Encoding.ToBytes(started.Value().Key);
        var code = person.CodeAt(0);
        var confirmed = await site.CallAsync((AuthenticatorEnrolment enrolment) =>
            enrolment.ConfirmAsync(this, code, "", replaces));
        var set = confirmed.Value().BackupCodes;
        person.BackupCodes = set?.Codes ?? person.BackupCodes;
        return set;
    }

    /// <summary>Signs in with the password and a code, and ticks "Trust this browser".</summary>
    public async Task<Browser> TrustAsync(Person person, Answer? answer = null)
    {
        await AtCodeStepAsync(person);
        await RedeemAsync((await GiveCodeAsync(answer ?? person.NextCode(), trust: true)).Value().Ticket);
        return this;
    }

    /// <summary>Gives the password, and says whether that was enough.</summary>
    public async Task<bool> SkipsCodeAsync(Person person) =>
        (await GivePasswordAsync(person)).Value().Finished is not null;

    /// <summary>Answers the code step with a passkey.</summary>
    public async Task<Result<FinishedSignIn>> GivePasskeyAsync(SecurityKey key, bool trust = false) =>
        await GiveCodeAsync(key.Sign(await site.CallAsync((SignInFlow flow) => flow.BeginPasskeyAsync(this))), trust);

    public async Task<Result<FinishedSignIn>> GivePasskeyAloneAsync(SecurityKey key)
    {
        var answer = key.Sign(await site.CallAsync((SignInFlow flow) => flow.BeginPasskeyAloneAsync(this)));
        return await site.CallAsync((SignInFlow flow) => flow.SubmitPasskeyAloneAsync(this, answer.Passkey!));
    }

    /// <summary>Goes the round through the gate, and returns the cookie of the first app.</summary>
    public async Task<Result<string>> OpenAppAsync()
    {
        var app = site.Settings.Apps[0];
        var binding = Tokens.New();
        var issued = await site.CallAsync((AppTickets tickets) => tickets.IssueAsync(this, app, Tokens.Hash(binding)));
        if (issued.IsRefused(out var refusal, out var ticket))
        {
            return refusal;
        }

        return await site.CallAsync((AppTickets tickets) =>
            tickets.RedeemAsync(Caller, app, ticket, new[] { binding }));
    }

    /// <summary>Another browser that has been given this one's session cookie.</summary>
    public Browser WithCopiedSession()
    {
        var copy = new Browser(site, "198.51.100.66");
        copy.Caller = copy.Caller with { SessionHash = Caller.SessionHash };
        return copy;
    }

    public async Task<bool> IsSignedInAsync() =>
        (await site.Get<SessionGuard>().RequireAsync(this, Access.AnySession)).Refusal is null;

    public Task<bool> IsFamiliarToAsync(Person person) =>
        site.DbAsync(db => FamiliarBrowsers.IsFamiliarAsync(db, person.Id, this));

    public async Task<ProtectionStatus> StatusAsync() => (await site.Get<ProtectionReport>().GetAsync(this)).Value();

    public async Task<Result<Enrolled>> AddPasskeyAsync(SecurityKey key)
    {
        var options = await site.CallAsync((PasskeyEnrolment enrolment) => enrolment.BeginAsync(this, ""));
        return await site.CallAsync((PasskeyEnrolment enrolment) =>
            enrolment.ConfirmAsync(this, key.Create(options.Value()), ""));
    }

    /// <summary>Gives proof, and takes the cookie that comes with it.</summary>
    public async Task<Result> ProveAsync(string password, Answer answer)
    {
        var result = await site.CallAsync((Reauthentication proof) => proof.ConfirmAsync(this, password, answer));
        if (result.ValueOrNull() is { Ticket: { } ticket })
        {
            var cookie = await site.CallAsync((SessionRenewal renewals) => renewals.RedeemAsync(this, ticket));
            Caller = Caller with { SessionHash = Tokens.Hash(cookie.Value()) };
        }

        return result;
    }
}
