using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Demo;

if (args is not [var server, var shop, var serverPort, var shopPort])
{
    Console.Error.WriteLine("Run scripts/demo.");
    return 2;
}

if (Array.Find([serverPort, shopPort], port => !Programs.IsFree(port)) is { } taken)
{
    Console.Error.WriteLine($"Port {taken} cannot be used. Name two free ones: scripts/demo 6080 6081");
    return 1;
}

var (serverUrl, shopUrl) = ($"http://localhost:{serverPort}", $"http://127.0.0.1:{shopPort}");
var folder = Directory.CreateTempSubdirectory("twofactor-demo-").FullName;
var key = RandomNumberGenerator.GetHexString(64);
var cast = new Cast();

using var stop = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
try
{
    using var programs = new Programs(folder, stop.Token);
    await StartAsync(programs);
    Introduce();
    await ShowCodesAsync();
}
catch (InvalidOperationException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
catch (OperationCanceledException)
{
    Console.WriteLine("The demo has ended.");
}
finally
{
    Directory.Delete(folder, recursive: true);
}

return 0;

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
}

async Task StartAsync(Programs programs)
{
    string[] settings =
    [
        $"--TwoFactor:PublicUrl={serverUrl}",
        "--TwoFactor:Issuer=Sample Shop",
        "--TwoFactor:Clients:0:Id=shop",
        "--TwoFactor:Clients:0:Name=Sample Shop",
        $"--TwoFactor:Clients:0:Url={shopUrl}",
        $"--TwoFactor:Clients:0:Key={key}",
    ];
    Console.WriteLine($"Importing {cast.Customers.Count} made-up customers into {folder}");
    cast.WriteFiles(folder);
    await programs.RunAsync([server, "import", "admins.csv", "--own-accounts", "--admin-role", "Operators", .. settings]);
    await programs.RunAsync([server, "import", "customers.csv", "--client", "shop", .. settings]);
    History.Write(Path.Combine(folder, "data", "twofactor.db"), [.. cast.Customers, .. cast.Admins]);
    await programs.ServeAsync([server, "--urls", serverUrl, .. settings]);
    await programs.ServeAsync([shop, "--urls", shopUrl, $"--TwoFactor:Url={serverUrl}", "--TwoFactor:ClientId=shop", $"--TwoFactor:Key={key}"]);
    await programs.RunAsync([server, "clients", "sync", "shop", .. settings]);
}

void Introduce() => Console.WriteLine($"""

    Everybody's password is: {Cast.Password}

    The shop, with its own login: {shopUrl}
      new@example.com        has no second factor, and needs none
      due-soon@example.com   must have one in two weeks
      overdue@example.com    must set one up before going on
      enrolled@example.com   has an authenticator app, and backup codes such as {string.Join(" and ", cast["enrolled"].BackupCodes[..2])}
      no-codes@example.com   has an authenticator app, but no backup codes yet

    The admin pages: {serverUrl}/admin
      admin1@example.com and admin2@example.com

    To enrol with no phone, paste the key from under the QR code here, and its codes are shown too.
    Links from mail appear here. Ctrl+C ends the demo and deletes its data.

    """);

async Task ShowCodesAsync()
{
    var phone = new Phone(new[] { cast["enrolled"], cast["no-codes"] }.Concat(cast.Admins).Select(person => (person.Email.Split('@')[0], person.Secret!)));
    _ = Task.Run(phone.TakePastedKeys);
    while (true)
    {
        phone.ShowCodes();
        await Task.Delay(TimeSpan.FromSeconds(30 - (DateTime.UtcNow.Second % 30)), stop.Token);
    }
}
