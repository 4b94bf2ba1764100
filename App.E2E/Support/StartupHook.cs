using System.Diagnostics;
using System.Reflection;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

/// <summary>
/// Loaded by the runtime into each of the <see cref="WarmProcesses"/>, under this very name. It runs the program's own
/// entry point again and again: one line of input gives the folder and the arguments, and the next one stops it.
/// </summary>
internal static class StartupHook
{
    public const string Stopped = "The server has stopped.";

    public static void Initialize()
    {
        var console = Console.Out;
        var hosts = new HostWatcher();
        DiagnosticListener.AllListeners.Subscribe(hosts);
        while (Console.ReadLine() is { } order)
        {
            var words = JsonSerializer.Deserialize<string[]>(order)!;
            Directory.SetCurrentDirectory(words[0]);
            using (var output = new RunOutput(console))
            {
                Console.SetOut(output);
                ServeUntilToldToStop(words[1..], hosts);
            }

            console.WriteLine(Stopped);
        }

        Environment.Exit(0);
    }

    private static void ServeUntilToldToStop(string[] arguments, HostWatcher hosts)
    {
        var program = new Thread(() =>
        {
            var exitCode = (int)Assembly.GetEntryAssembly()!.EntryPoint!.Invoke(null, [arguments])!;
            if (exitCode != 0)
            {
                Environment.Exit(exitCode);
            }
        });
        program.Start();
        Console.ReadLine();
        hosts.Latest!.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
        program.Join();
    }

    /// <summary>At the real cost, which no setting changes, each enrolment would take most of a second.</summary>
    private static void CheapenBackupCodes(IServiceCollection services)
    {
        var settings = services.Single(service => service.ServiceType.FullName == "TwoFactorBlazor.Infrastructure.Settings");
        settings.ServiceType.GetProperty("BackupCodeCost")!.SetValue(settings.ImplementationInstance, 4);
    }

    /// <summary>The framework announces each host before and after it is built.</summary>
    private sealed class HostWatcher : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
    {
        public IHost? Latest { get; private set; }

        public void OnNext(DiagnosticListener value)
        {
            if (value.Name == "Microsoft.Extensions.Hosting")
            {
                value.Subscribe(this);
            }
        }

        public void OnNext(KeyValuePair<string, object?> value)
        {
            (value.Value as IHostBuilder)?.ConfigureServices(CheapenBackupCodes);
            Latest = value.Value as IHost ?? Latest;
        }

        public void OnCompleted()
        {
        }

        public void OnError(Exception error)
        {
        }
    }

    /// <summary>Silent once its run is over, since a dropped circuit outlives its host and is not the next test's.</summary>
    private sealed class RunOutput(TextWriter console) : TextWriter
    {
        private TextWriter _target = console;

        public override Encoding Encoding => _target.Encoding;

        public override void Write(char value) => _target.Write(value);

        public override void Write(char[] buffer, int index, int count) => _target.Write(buffer, index, count);

        protected override void Dispose(bool disposing)
        {
            _target = Null;
            base.Dispose(disposing);
        }
    }
}
