namespace TwoFactorBlazor.E2E.SecondStep;

public sealed class SilentClientTests(Stage stage) : BrowserTest(stage)
{
    private readonly Inspection _inspection = new();

    [Fact]
    public async Task The_admin_pages_say_what_they_cannot_know_of_a_client_that_has_never_answered()
    {
        await StartConnectedAsync(
            "--TwoFactor:Clients:0:Id=shop", $"--TwoFactor:Clients:0:Url=http://127.0.0.1:{Loopback.FreePort()}", $"--TwoFactor:Clients:0:Key={new string('k', 32)}");
        var admin = await FirstAdminAsync();

        await admin.OpenAsync("/admin");
        await admin.SeesAsync("We have not read a directory");
        await _inspection.CheckAsync(admin, "admin-overview-no-directory");
        await admin.FollowAsync("Policy");
        await admin.SeesAsync("No rule");
        await admin.OpenAsync("/admin/apps");
        await admin.PressAsync("Sync now");
        await admin.SeesAsync("could not be read to the end");
        await _inspection.CheckAsync(admin, "admin-clients-finding");
        _inspection.AssertNoProblems();
    }
}
