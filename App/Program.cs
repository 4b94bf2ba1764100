using TwoFactorBlazor.Cli;
using TwoFactorBlazor.Infrastructure;

var twofactor = ServeCommand.Create();
twofactor.Add(UsersCommand.Create());
twofactor.Add(ImportCommand.Create());
twofactor.Add(AuditCommand.Create());

try
{
    return await twofactor.Parse(args).InvokeAsync(new()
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
