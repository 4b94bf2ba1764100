namespace TwoFactorBlazor.E2E.SecondStep;

/// <summary>The Blazor template with the packed adapter, built once. It also gets a page for step-up, an outside login and a status route.</summary>
public sealed class Template : IAsyncLifetime
{
    private const string Payout = """
        @page "/payout"
        @attribute [TwoFactorBlazor.AspNetCore.RequireSecondFactor]
        <h1>Payout account</h1>
        """;

    // The provider is two endpoints of the same app, and says yes to everybody.
    private const string OutsideLogin = """
        builder.Services.AddAuthentication().AddOAuth("Elsewhere", "Elsewhere", oauth =>
        {
            (oauth.ClientId, oauth.ClientSecret, oauth.CallbackPath) = ("id", "secret", "/signin-elsewhere");
            (oauth.AuthorizationEndpoint, oauth.TokenEndpoint) = ("/elsewhere/authorize", builder.Configuration["urls"] + "/elsewhere/token");
            oauth.BackchannelHttpHandler = new HttpClientHandler { UseProxy = false };
            oauth.Events.OnCreatingTicket = async ticket => ticket.Identity!.AddClaim(new(System.Security.Claims.ClaimTypes.NameIdentifier, "7"));
        });
        builder.Services.Configure<SecurityStampValidatorOptions>(builder.Configuration.GetSection("Stamp"));
        """;

    private const string Provider = """
        app.MapGet("/elsewhere/authorize", (string redirect_uri, string state) => Results.Redirect($"{redirect_uri}?code=1&state={state}"));
        app.MapPost("/elsewhere/token", () => new { access_token = "1" });
        """;

    private const string Status = """
        app.MapGet("/status", async (HttpContext http, UserManager<ApplicationUser> users, string email) =>
        {
            var id = (await users.FindByEmailAsync(email))!.Id;
            return new { id, status = await TwoFactorBlazor.AspNetCore.TwoFactorHttpContext.GetTwoFactorStatusAsync(http, id) };
        });
        """;

    internal PackedAdapter Adapter { get; } = new();

    internal IdentityTemplate Built { get; } = new();

    public async ValueTask InitializeAsync() => await Built.BuildAsync(change: async project =>
    {
        await Adapter.InstallAsync(project);
        await IdentityTemplate.AddBeforeAsync(project, "var app = ", OutsideLogin);
        await IdentityTemplate.AddBeforeAsync(project, "app.Run();", Provider + Status);
        await File.WriteAllTextAsync(Path.Combine(project, "Components", "Pages", "Payout.razor"), Payout);
    });

    public async ValueTask DisposeAsync()
    {
        await Built.DisposeAsync();
        await Adapter.DisposeAsync();
    }
}
