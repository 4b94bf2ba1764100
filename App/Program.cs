using TwoFactorBlazor.Cli;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

WarmUp.Begin();

var twofactor = ServeCommand.Create();
twofactor.Add(UsersCommand.Create());
twofactor.Add(ImportCommand.Create());
twofactor.Add(ClientsCommand.Create());
twofactor.Add(AppsCommand.Create());
twofactor.Add(AuditCommand.Create());
twofactor.Add(PolicyCommand.Create());
twofactor.Add(SessionsCommand.Create());
twofactor.Add(BackupCommand.Create());
twofactor.Add(RestoreCommand.Create());
twofactor.Add(KeysCommand.Create());
twofactor.Add(DatabaseCommand.Create());
twofactor.Add(DoctorCommand.Create());

try
{
    return await twofactor.Parse(args).InvokeAsync(new()
    {
        EnableDefaultExceptionHandler = false,

        // The host handles Ctrl+C itself, and needs longer than the parser would give it.
        ProcessTerminationTimeout = null,
    });
}
catch (Exception problem) when (problem is StartupException or InvalidDataException)
{
    await Console.Error.WriteLineAsync(
        problem is StartupException ? problem.Message : $"{problem.Message} {problem.GetBaseException().Message}");
    return 1;
}
