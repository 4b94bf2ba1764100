using System.CommandLine;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Cli;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var mail = new Option<string>("--mail")
        {
            Description = "Send a test mail to this address",
            HelpName = "ADDRESS",
        };
        return new Command("doctor", "Check the settings, key, database, public URL, upstreams and SMTP server") { mail }.DoesUnopened(async (parsed, services) =>
        {
            string? address = null;
            if (parsed.GetValue(mail) is { } typed && EmailAddress.Normalise(typed).IsRefused(out _, out address))
            {
                throw new StartupException("--mail needs an email address.");
            }
            var found = await services.GetRequiredService<Doctor>().ExamineAsync(address);
            found.ForEach(diagnosis =>
                Console.WriteLine($"{diagnosis.Health,-8} {diagnosis.Subject}: {diagnosis.Text}"));
            return found.Exists(diagnosis => diagnosis.Health == Features.Operations.Health.Problem) ? 1 : 0;
        });
    }
}
