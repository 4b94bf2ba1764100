using TwoFactorBlazor.Cli;
using TwoFactorBlazor.Infrastructure;

try
{
    return await ServeCommand.Create().Parse(args).InvokeAsync(new()
    {
        EnableDefaultExceptionHandler = false,

        // The host handles Ctrl+C itself, and needs longer than the parser would give it.
        ProcessTerminationTimeout = null,
    });
}
catch (StartupException problem)
{
    await Console.Error.WriteLineAsync(problem.Message);
    return 1;
}
