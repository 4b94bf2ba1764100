namespace TwoFactorBlazor.E2E;

public sealed class CommandLineTests(Stage stage) : BrowserTest(stage)
{
    [Theory]
    [InlineData("--TwoFactor:Passwords:BcryptCost=4", "TwoFactor:Passwords:BcryptCost is '4'. Use a whole number from 10 to 16.")]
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
}
