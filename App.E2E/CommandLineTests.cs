namespace TwoFactorBlazor.E2E;

public sealed class CommandLineTests(Stage stage) : BrowserTest(stage)
{
    [Theory]
    [InlineData(
        "--TwoFactor:Passwords:BcryptCost=4",
        "TwoFactor:Passwords:BcryptCost is '4'. Use a whole number from 10 to 16.")]
    [InlineData("serv", "'serv' is not a command, option or setting. Run twofactor --help to see what there is.")]
    public async Task A_mistake_stops_the_start_with_one_clear_line(string argument, string expected) =>
        Assert.Equal((1, expected), await Server.RunAsync(argument));

    [Fact]
    public async Task A_port_that_is_taken_is_named_without_a_stack_trace()
    {
        await StartAsync();

        var (exitCode, output) = await Server.RunAsync("--urls", Server.Url);

        Assert.Equal(1, exitCode);
        Assert.StartsWith("Cannot listen", output, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", output, StringComparison.Ordinal);
    }

    [Fact]
    public Task A_command_that_cannot_reach_PostgreSQL_says_what_to_check() => RunsAsync(
        1,
        "PostgreSQL cannot be used",
        "sessions",
        "end-all",
        "--TwoFactor:Database:Provider=Postgres",
        $"--TwoFactor:Database:ConnectionString=Host=127.0.0.1;Port={Server.Port}");

    [Fact]
    public async Task An_operator_backs_up_rotates_restores_and_signs_everybody_out()
    {
        await StartAsync();
        var page = await NewUserAsync();
        var backup = Path.Combine(Server.Folder, "backup.db");

        await RunsAsync(1, "There is no folder", "backup", Path.Combine(Server.Folder, "missing", "backup.db"));
        await RunsAsync(0, "in another place than the backup", "backup", backup);
        await RunsAsync(0, "now needs only key", "keys", "rotate");
        await page.EnrolAsync();
        await RunsAsync(0, "signed out", "sessions", "end-all");
        await page.IsAtAsync("Sign in");
        await RunsAsync(1, "Stop the server first", "restore", backup);
        await Server.KillAsync();
        await RunsAsync(0, $"{Max}: An enrolment", "restore", backup);
        await RunsAsync(0, "may be lost", "restore", "--finish", "--TwoFactor:Issuer=Acme");
        await RunsAsync(0, "The log went back", "audit", "verify");
        await RunsAsync(0, "A rotation is not finished", "doctor");
    }

    private async Task RunsAsync(int expectedExitCode, string words, params string[] arguments)
    {
        var (exitCode, output) = await Server.RunAsync(arguments);
        Assert.True(exitCode == expectedExitCode && output.Contains(words, StringComparison.Ordinal), output);
    }
}
