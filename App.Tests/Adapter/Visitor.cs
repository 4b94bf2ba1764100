namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>A browser at a <see cref="ClientApp"/>.</summary>
internal sealed class Visitor(ClientApp app) : PlainBrowser(app.Url, app.ServerUrl, app.Clock, app.PathBase)
{
    public Visitor Copy() => CopyInto(new Visitor(app));

    /// <summary>A copy that lacks that cookie.</summary>
    public Visitor Without(string cookie)
    {
        var copy = new Visitor(app);
        foreach (var kept in Cookies.GetAllCookies().Where(own => own.Name != cookie))
        {
            copy.Cookies.Add(new System.Net.Cookie(kept.Name, kept.Value, kept.Path, kept.Domain));
        }

        return copy;
    }

    public async Task<string> ReadAsync(string path) => (await FetchAsync(app.PathBase + path)).Body;

    public Task<string> WhoAsync() => ReadAsync("/who");

    public Task<Reply> GivePasswordAsync(string user = "max") => PostAsync($"{app.PathBase}/Account/Login?user={user}");

    /// <summary>A hand-off that a session makes whether it is held or not.</summary>
    public Task<Reply> AskForSettingsAsync() => OpenAsync($"{app.PathBase}/_twofactor/security");

    /// <summary>Gives the password and opens a page, which sends the browser off.</summary>
    public async Task<Reply> SetOutAsync(string user = "max")
    {
        await GivePasswordAsync(user);
        return await OpenAsync($"{app.PathBase}/who");
    }

    public async Task SignInAsync(string user = "max") => Assert.Equal($"{app.PathBase}/who", (await ComeBackAsync(await SetOutAsync(user))).Location);

    public HttpClient AsClient() => new(new SocketsHttpHandler { CookieContainer = Cookies, UseProxy = false }) { BaseAddress = app.Url };

    protected override (double Stamp, double RulesAt) VersionsFor(string sub, double now) => (app.StampOf(sub), now);
}
