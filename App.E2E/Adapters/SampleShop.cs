namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>
/// One of the shops in <c>samples/</c>, as a process. It starts with <see cref="Customer.Max"/> and <see cref="Customer.Eve"/>,
/// has a Strict session cookie and a directory, and answers for 127.0.0.1, <c>localhost</c> and any name under that.
/// <list type="table">
/// <item><term>/login</term><description>
/// A form with <c>password</c> and <c>email</c> or <c>username</c>, shown to anyone. Its token against forgery, if any, serves for every POST.
/// </description></item>
/// <item><term>/</term><description>Says "Hello, Max", and sends a stranger to <c>/login</c>.</description></item>
/// <item><term>/about</term><description>Public. It greets whoever is signed in, as <c>/</c> does.</description></item>
/// <item><term>/payout</term><description>"Payout account", behind a step-up of five minutes. It takes a POST too.</description></item>
/// <item><term>/account</term><description>
/// Says "Two-factor sign-in: on" or "off" by the status call, and links to <c>/_twofactor/security</c>.
/// </description></item>
/// <item><term>POST /impersonate</term><description>Lets Max act as Eve.</description></item>
/// <item><term>POST /logout</term><description>Signs out.</description></item>
/// </list>
/// The benchmarks compile every <c>*Shop.cs</c> too, so those use nothing of the rules.
/// </summary>
internal abstract class SampleShop : Daemon
{
    public const string Max = "max@example.com";
    public const string Eve = "eve@example.com";

    /// <summary>At <c>localhost</c>, which is another site than the server's 127.0.0.1.</summary>
    public string Site => $"http://localhost:{Port}";

    /// <summary>The settings that make it the server's client.</summary>
    public string[] AsClient => ["--TwoFactor:Clients:0:Id=shop", "--TwoFactor:Clients:0:Name=Shop", $"--TwoFactor:Clients:0:Url={Site}"];

    /// <summary>Its <c>HOME</c> and its <c>TMPDIR</c>, where the adapter keeps the roster's file.</summary>
    public string Home => Path.Combine(Folder, "home");

    public abstract string SessionCookie { get; }

    /// <summary>False if a user's id can only be a number.</summary>
    public virtual bool TakesAnyId => true;

    /// <summary>A shop that starts again keeps its folder, and so its customers and its roster.</summary>
    public async Task StartAsync(string serverUrl, string key)
    {
        Variables["HOME"] = Variables["TMPDIR"] = Directory.CreateDirectory(Home).FullName;
        await PrepareAsync(serverUrl, key);
        await LaunchInAsync(this);
    }

    /// <summary>A second process of a shop that is running, on a port of its own, with the same sessions.</summary>
    public async Task<Daemon> StartSecondProcessAsync()
    {
        var second = new SecondProcess(this);
        await LaunchInAsync(second);
        return second;
    }

    /// <summary>
    /// Makes these the shop's only customers, from its next request on. The same password must give the same hash each
    /// time, since a new hash is a new password to the adapter.
    /// </summary>
    public abstract Task SaveAsync(params Customer[] customers);

    protected static string InCheckout(string path) => Path.Combine(Tools.Checkout, path);

    /// <summary>Before each start: sets <see cref="Daemon.Variables"/>, and makes the database if there is none.</summary>
    protected abstract Task PrepareAsync(string serverUrl, string key);

    /// <summary>Launches the shop's program in that process, on that process's port.</summary>
    protected abstract Task LaunchInAsync(Daemon process);

    /// <summary>The shop never reads half a file.</summary>
    protected async Task ReplaceFileAsync(string name, string text)
    {
        var file = Path.Combine(Folder, name);
        await File.WriteAllTextAsync($"{file}.new", text);
        File.Move($"{file}.new", file, overwrite: true);
    }

    private sealed class SecondProcess : Daemon
    {
        private readonly string _ownFolder;

        public SecondProcess(SampleShop first)
        {
            _ownFolder = Folder;
            Folder = first.Folder;
            foreach (var (name, value) in first.Variables)
            {
                Variables[name] = value;
            }
        }

        public override ValueTask DisposeAsync()
        {
            Folder = _ownFolder;
            return base.DisposeAsync();
        }
    }
}
