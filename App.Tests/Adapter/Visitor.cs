namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>A browser at a <see cref="ClientApp"/>.</summary>
internal sealed class Visitor(ClientApp app) : PlainBrowser(app.Url, app.ServerUrl, app.Clock, app.PathBase)
{
    public Visitor Copy() => CopyInto(new Visitor(app));

    public async Task<string> WhoAsync() => (await FetchAsync($"{app.PathBase}/who")).Body;

    /// <summary>Gives the password and opens a page, which sends the browser off.</summary>
    public async Task<Reply> SetOutAsync(string user = "max")
    {
        await PostAsync($"{app.PathBase}/Account/Login?user={user}");
        return await OpenAsync($"{app.PathBase}/who");
    }

    public async Task SignInAsync(string user = "max") => Assert.Equal(302, (await ComeBackAsync(await SetOutAsync(user))).Status);
}
