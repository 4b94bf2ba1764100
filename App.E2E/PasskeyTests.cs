using System.Text.Json.Nodes;

namespace TwoFactorBlazor.E2E;

public sealed class PasskeyTests(Stage stage) : BrowserTest(stage)
{
    /// <summary>
    /// Lets a test stand between the browser's authenticator and our script, and switch autofill off.
    /// </summary>
    private const string Meddler = """
        const get = navigator.credentials?.get.bind(navigator.credentials);
        if (get) navigator.credentials.get = async (options) => {
          if (options.mediation === 'conditional' && !localStorage.autofill) return new Promise(() => {});
          if (window.meddle) return window.meddle();
          return window.last = await get(options);
        };
        const create = navigator.credentials?.create.bind(navigator.credentials);
        if (create) navigator.credentials.create = (options) => {
          localStorage.userHandle = btoa(String.fromCharCode(...options.publicKey.user.id));
          return create(options);
        };
        """;

    /// <summary>Older Safari, which prompts only within a click, with a password manager that makes its own credentials.</summary>
    private const string Fussy = """
        for (const name of navigator.credentials ? ['get', 'create'] : []) {
          const ask = navigator.credentials[name].bind(navigator.credentials);
          navigator.credentials[name] = async (options) => {
            if (options.mediation !== 'conditional' && window.event?.type !== 'click') throw new DOMException('', 'NotAllowedError');
            const { id, rawId, type, response } = await ask(options);
            if (name === 'get') return { id, rawId, type, response };
            const own = { attestationObject: { value: response.attestationObject }, clientDataJSON: { value: response.clientDataJSON } };
            return { id, rawId, type, response: Object.create(AuthenticatorAttestationResponse.prototype, own) };
          };
        }
        """;

    private readonly Inspection _inspection = new();
    private ICDPSession _chromium = null!;
    private string _authenticator = "";

    private string Site => $"http://localhost:{Server.Port}";

    [Fact]
    public async Task A_passkey_is_a_second_factor_a_whole_sign_in_and_proof()
    {
        await StartAsync($"--TwoFactor:PublicUrl={Site}");
        var page = await EnrolledAsync(inspect: true);

        await page.SignOutAsync();
        await page.GivePasswordAsync(Max);
        await page.IsAtAsync("Confirm it's you");
        await page.EvaluateAsync("window.meddle = () => Promise.reject(new DOMException('', 'NotAllowedError')), null");
        await page.PressAsync("Use a passkey");
        await page.SeesAsync("the prompt was closed");
        await _inspection.CheckAsync(page, "code-passkey");
        await page.EvaluateAsync("delete window.meddle");
        await page.GetByLabel("Trust this browser").CheckAsync();
        await page.PressAsync("Use a passkey");
        await page.IsAtAsync("Welcome");

        // Trusted, so the password is enough, but it is no proof.
        await page.SignOutAsync();
        await page.GivePasswordAsync(Max);
        await page.FollowAsync("Security");
        await page.PressAsync("Add authenticator app");
        await page.Field("Password").FillAsync(Steps.Password);
        await _inspection.CheckAsync(page, "proof-passkey");
        await page.PressAsync("Confirm with a passkey");
        await page.GiveCodeAsync(await (await Phone.ScanAsync(page)).NextCodeAsync());
        await page.SeesAsync("Your authenticator app is added");
        await page.PressAsync("Rename Laptop");
        await _inspection.CheckAsync(page, "security-factors");
        await page.Field("Name").FillAsync("Old laptop");
        await page.PressAsync("Save name");
        await page.SeesAsync("Second factor renamed");
        await page.PressAsync("Stop trusting");
        await Expect(page.Button("Stop trusting")).ToHaveCountAsync(0);

        // The virtual authenticator picks the passkey that autofill offers.
        await page.EvaluateAsync("localStorage.autofill = 'on'");
        await page.PressAsync("Sign out");
        await page.IsAtAsync("Welcome");
        await Server.ExecuteAsync("UPDATE Users SET NextCheckUpAt = 0; UPDATE BackupCodeSets SET SavedAt = NULL");
        await page.FollowAsync("Security");
        await page.FollowAsync("Start check-up");
        await page.PressAsync("Continue");
        await page.IsAtAsync("That works");
        await _inspection.CheckAsync(page, "check-up");

        await page.FollowAsync("Security settings");
        await page.PressAsync("Remove Old laptop");
        await page.PressAsync("Remove for good");
        await page.SeesAsync("Passkey removed");
        await page.PressAsync("Sign out");
        await page.SeesAsync("We don't know that passkey");
        _inspection.AssertNoProblems();
    }

    [Fact]
    public async Task Prompts_open_within_the_click_and_autofill_goes_on_after_one_is_closed()
    {
        await StartAsync($"--TwoFactor:PublicUrl={Site}");
        var page = await EnrolledAsync(inspect: false, Fussy);
        await page.SignOutAsync();

        await page.EvaluateAsync("window.meddle = () => Promise.reject(new TypeError()), null");
        await page.Locator("[data-passkey]").ClickAsync();
        await page.SeesAsync("ran into an error");
        await page.EvaluateAsync("delete window.meddle");
        await page.Locator("[data-passkey]").ClickAsync();
        await page.IsAtAsync("Welcome");

        await page.SignOutAsync();
        await page.EvaluateAsync("""
            window.meddle = () => {
              delete window.meddle;
              localStorage.autofill = 'on';
              return Promise.reject(new DOMException('', 'NotAllowedError'));
            }, null
            """);
        await page.Locator("[data-passkey]").ClickAsync();
        await page.IsAtAsync("Welcome");
    }

    [Fact]
    public async Task An_assertion_that_is_replayed_or_made_at_another_origin_is_refused()
    {
        await StartAsync($"--TwoFactor:PublicUrl={Site}");
        var page = await EnrolledAsync(inspect: false);
        await page.SignOutAsync();

        // Keeps the page, and with it the assertion, by not posting the ticket.
        await page.ConnectedAsync();
        await page.EvaluateAsync("twofactor.startSession = () => { window.admitted = true; return false; }, null");
        await page.PressAsync("Use a passkey instead");
        await page.WaitForFunctionAsync("() => window.admitted");
        await page.FollowAsync("Create an account");
        await page.IsAtAsync("Create");
        await page.GoBackAsync();
        await page.EvaluateAsync("window.meddle = () => window.last, null");
        await page.PressAsync("Use a passkey instead");
        await page.SeesAsync("was already used");

        // The same host on another port: the browser signs, and only the server can tell.
        await page.GotoAsync("about:blank");
        await Server.StopAsync();
        await StartAsync("--TwoFactor:PublicUrl=http://localhost:1");
        await page.OpenAsync("/sign-in");
        await page.PressAsync("Use a passkey instead");
        await page.SeesAsync("could not be verified");
        await page.OpenAsync($"{Server.Url}/sign-in");
        await page.PressAsync("Use a passkey instead");
        await page.SeesAsync("Passkeys don't work at this address");
    }

    [Fact]
    public async Task A_security_key_that_gets_its_pin_later_needs_the_password_once()
    {
        await StartAsync($"--TwoFactor:PublicUrl={Site}");
        var page = await EnrolledAsync(inspect: false, hasPin: false);
        await page.SignOutAsync();
        await SetPinAsync(page);

        await page.ConnectedAsync();
        await page.PressAsync("Use a passkey instead");
        await page.SeesAsync("needs your password once");

        await page.GivePasswordAsync(Max);
        await page.PressAsync("Use a passkey");
        await page.IsAtAsync("Welcome");
        await page.SignOutAsync();
        await page.ConnectedAsync();
        await page.PressAsync("Use a passkey instead");
        await page.IsAtAsync("Welcome");
    }

    /// <summary>A virtual authenticator cannot be given a PIN later, so its key moves to one that has one.</summary>
    private async Task SetPinAsync(IPage page)
    {
        var held = await _chromium.SendAsync("WebAuthn.getCredentials", new() { ["authenticatorId"] = _authenticator });
        await _chromium.SendAsync(
            "WebAuthn.removeVirtualAuthenticator",
            new() { ["authenticatorId"] = _authenticator });
        await AddAuthenticatorAsync(hasPin: true);
        var credential = JsonObject.Create(held!.Value.GetProperty("credentials")[0])!;
        credential["isResidentCredential"] = true;
        credential["rpId"] = "localhost";
        credential["userHandle"] = await page.EvaluateAsync<string>("localStorage.userHandle");
        await _chromium.SendAsync(
            "WebAuthn.addCredential",
            new() { ["authenticatorId"] = _authenticator, ["credential"] = credential });
    }

    private async Task AddAuthenticatorAsync(bool hasPin)
    {
        var added = await _chromium.SendAsync("WebAuthn.addVirtualAuthenticator", new()
        {
            ["options"] = new
            {
                protocol = "ctap2",
                transport = "internal",
                hasResidentKey = true,
                hasUserVerification = hasPin,
                isUserVerified = hasPin,
            },
        });
        _authenticator = added!.Value.GetProperty("authenticatorId").GetString()!;
    }

    private async Task<IPage> EnrolledAsync(bool inspect, string quirks = "", bool hasPin = true)
    {
        var page = await NewBrowserAsync(new() { BaseURL = Site });
        await page.AddInitScriptAsync(Meddler + quirks);
        _chromium = await page.Context.NewCDPSessionAsync(page);
        await _chromium.SendAsync("WebAuthn.enable");
        await AddAuthenticatorAsync(hasPin);
        await SignUpAsync(page);
        await page.GivePasswordAsync(Max);
        await page.IsAtAsync("Welcome");
        await page.OpenAsync("/security/authenticator");
        await (inspect ? _inspection.CheckAsync(page, "enrol-choice") : Task.CompletedTask);
        await page.FollowAsync("Use a passkey instead");
        await page.Field("Name").FillAsync("Laptop");
        await (inspect ? _inspection.CheckAsync(page, "add-passkey") : Task.CompletedTask);
        await page.PressAsync("Create passkey");
        await page.SaveBackupCodesAsync();
        return page;
    }
}
