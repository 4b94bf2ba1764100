using System.Net;
using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.Tests.Hosting.Gate.Proxy;

/// <summary>What our proxy changes in what an app answers.</summary>
public sealed class AppResponseTests : ProxyTest
{
    private static readonly (string, string)[] _preflight =
        [("Origin", "https://other.example.com"), ("Access-Control-Request-Method", "POST")];

    [Fact]
    public async Task An_answer_for_one_user_is_private_and_one_that_says_nothing_is_asked_for_again()
    {
        (string Path, bool IsSignedIn, string Said, string Expected)[] cases =
        [
            ("/files", true, "public, max-age=3600", "private, max-age=3600"),
            ("/files", true, "", "private, no-cache"),
            ("/files", true, "PUBLIC,S-MAXAGE=600", "private, no-cache"),
            ("/files", true, "private=\"Set-Cookie, X\", max-age=60, immutable", "private, max-age=60, immutable"),
            ("/files", true, "no-store", "private, no-store"),
            ("/open/..;/files", true, "public, max-age=1", "private, max-age=1"),
            ("/open/front", true, "", "private, no-cache"),
            ("/open/logo", true, "public, max-age=3600", "public, max-age=3600"),
            ("/open/front", false, "", ""),
        ];
        var cookie = await CookieOfAsync((await SignedInAsync()).Browser);
        await StartBothAsync(http =>
        {
            http.Response.Headers.CacheControl = http.Request.Headers["Say"];
            http.Response.Headers["CDN-Cache-Control"] = http.Response.Headers["Surrogate-Control"] = "max-age=60";
            http.Response.Headers["X-Accel-Expires"] = "60";
            return Task.CompletedTask;
        });

        foreach (var (path, isSignedIn, said, expected) in cases)
        {
            using var response = await GetAsync(path, isSignedIn ? [cookie, ("Say", said)] : []);

            var headers = response.Headers.NonValidated.ToDictionary(header => header.Key, header => header.Value.ToString());
            var forSharedCaches = headers.Values.Count(value => value is "max-age=60" or "60");
            Assert.Equal((path, said, expected), (path, said, headers.GetValueOrDefault("Cache-Control", "")));
            Assert.Equal(expected.StartsWith("private", StringComparison.Ordinal) ? 0 : 3, forSharedCaches);
            Assert.Equal(expected == "private, no-cache", response.Headers.Vary.Contains("Cookie"));
        }
    }

    [Theory]
    [InlineData("text/html", "", "private, no-store")]
    [InlineData("Text/HTML; charset=utf-8", "private", "private, no-store")]
    [InlineData("application/xhtml+xml", "no-cache", "private, no-cache, no-store")]
    [InlineData("text/html", "public, max-age=0", "private, max-age=0, no-store")]
    [InlineData("text/html", "max-age=60, no-cache", "private, max-age=60, no-cache, no-store")]
    [InlineData("text/html", "no-store", "private, no-store")]
    [InlineData("text/html", "max-age=60", "private, max-age=60")]
    [InlineData("image/png", "", "private, no-cache")]
    public async Task A_users_page_is_not_stored_unless_the_app_gives_it_a_lifetime(string type, string said, string expected)
    {
        var cookie = await CookieOfAsync((await SignedInAsync()).Browser);
        await StartBothAsync(http =>
        {
            http.Response.ContentType = type;
            http.Response.Headers.CacheControl = said;
            return Task.CompletedTask;
        });

        using var response = await GetAsync("/files", cookie);

        Assert.Equal(expected, response.Headers.NonValidated["Cache-Control"].ToString());
    }

    [Fact]
    public async Task A_redirect_to_where_the_app_listens_leads_to_its_public_address()
    {
        (string Said, string Expected)[] cases =
        [
            ($"http://127.0.0.1:{AppPort}/a%2Fb/../c?d=%20#e", $"http://{Shop}/a%2Fb/../c?d=%20#e"),
            ($"HTTP://localhost:{AppPort}", $"http://{Shop}"),
            ($"http://{Shop}:{AppPort}/docs/", $"http://{Shop}/docs/"),
            ($"//0.0.0.0:{AppPort}/a", $"http://{Shop}/a"),
            ($"https://pay.example.com:{AppPort}/a", $"https://pay.example.com:{AppPort}/a"),
            ("http://127.0.0.1:1/callback", "http://127.0.0.1:1/callback"),
            ("/next?to=http://127.0.0.1", "/next?to=http://127.0.0.1"),
        ];
        await StartBothAsync(http =>
        {
            http.Response.Redirect(http.Request.Headers["Say"]!);
            return Task.CompletedTask;
        });

        foreach (var (said, expected) in cases)
        {
            using var response = await GetAsync("/open", ("Say", said));

            Assert.Equal(expected, response.Headers.NonValidated["Location"].ToString());
        }
    }

    [Fact]
    public async Task A_preflight_gets_what_the_app_says_about_cors_and_nothing_of_its_page()
    {
        await StartBothAsync(http =>
        {
            http.Response.Headers.AccessControlAllowOrigin = "*";
            http.Response.Headers["X-Balance"] = "Secret";
            http.Response.ContentLength = 6;
            return http.Response.WriteAsync("Secret");
        });

        using var response = await SendAsync(HttpMethod.Options, "/members?payment_method=card", content: null, _preflight);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Equal(["Access-Control-Allow-Origin", "Date"], response.Headers.Select(header => header.Key).Order());
        Assert.Empty(await response.Content.ReadAsStringAsync(Cancel));
    }

    [Theory]
    [InlineData("", "Accept", "_method=GET")]
    [InlineData("", "X-HTTP-Method-Override", null)]
    [InlineData("", "X_Method_Override", null)]
    [InlineData("", "X-HTTP-Method", null)]
    [InlineData("?a=b&%5Fmethod=GET", "Accept", null)]
    public async Task A_request_with_a_body_or_another_method_in_it_is_no_preflight(string query, string header, string? body)
    {
        await StartBothAsync(http => http.Response.WriteAsync("Secret"));
        using var content = body is null ? null : new ByteArrayContent(System.Text.Encoding.ASCII.GetBytes(body));

        using var response = await SendAsync(HttpMethod.Options, $"/members{query}", content, [(header, "GET"), .. _preflight]);

        Assert.Equal(HttpStatusCode.Unauthorized, response.StatusCode);
    }
}
