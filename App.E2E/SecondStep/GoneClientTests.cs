namespace TwoFactorBlazor.E2E.SecondStep;

public sealed class GoneClientTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task The_server_does_not_start_while_a_client_that_is_gone_has_an_account_with_a_factor()
    {
        var file = Path.Combine(Server.Folder, "users.csv");
        await File.WriteAllTextAsync(file, "id,totp_secret\n7,JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP\n", TestContext.Current.CancellationToken);
        string[] client = ["--TwoFactor:Clients:0:Id=shop", "--TwoFactor:Clients:0:Url=http://localhost", $"--TwoFactor:Clients:0:Key={new string('k', 32)}"];
        Assert.Equal(0, (await Server.RunAsync(["import", file, "--client", "shop", .. client])).ExitCode);

        var (exitCode, output) = await Server.RunAsync("--urls", Server.Url);

        Assert.Equal(1, exitCode);
        Assert.Contains("twofactor users delete shop:ID", output, StringComparison.Ordinal);
        Assert.Equal((0, "The account is deleted."), await Server.RunAsync("users", "delete", "shop:7"));
        await StartAsync();
    }
}
