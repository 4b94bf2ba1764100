using System.Text.Json;
using Microsoft.AspNetCore.Identity;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>
/// One of the shops in <c>samples/</c>, as a process. Each has Max with the id 1 and Eve with 2, a Strict session cookie,
/// <c>/login</c>, a greeting on <c>/</c> and a step-up on <c>/payout</c>.
/// </summary>
internal abstract class SampleShop : Daemon
{
    public const string Max = "max@example.com";
    public const string Eve = "eve@example.com";

    /// <summary>At <c>localhost</c>, which is another site than the server's 127.0.0.1.</summary>
    public string Site => $"http://localhost:{Port}";

    /// <summary>The settings that make it the server's client.</summary>
    public string[] AsClient => ["--TwoFactor:Clients:0:Id=shop", "--TwoFactor:Clients:0:Name=Shop", $"--TwoFactor:Clients:0:Url={Site}"];

    public abstract Task StartAsync(string serverUrl, string key);

    protected static string InCheckout(string path) => Path.Combine(Tools.Checkout, path);

    protected void Configure(string serverUrl, string key) => (Variables["TWOFACTOR_URL"], Variables["TWOFACTOR_KEY"]) = (serverUrl, key);
}

internal sealed class AspNetShop : SampleShop
{
    private static readonly string _hash = new PasswordHasher<string>().HashPassword("", Steps.Password);

    public override async Task StartAsync(string serverUrl, string key)
    {
        object[] customers =
        [
            new { Id = "1", Email = Max, Name = "Max", Role = "Sellers", PasswordHash = _hash },
            new { Id = "2", Email = Eve, Name = "Eve", Role = "Customers", PasswordHash = _hash },
        ];
        await File.WriteAllTextAsync(Path.Combine(Folder, "customers.json"), JsonSerializer.Serialize(customers));
        Variables["HOME"] = Folder;
        string[] settings = [$"--TwoFactor:Url={serverUrl}", "--TwoFactor:ClientId=shop", $"--TwoFactor:Key={key}"];
        await LaunchAsync("dotnet", [InCheckout("samples/shop/bin/Release/net10.0/Shop.dll"), "--urls", Url, .. settings], "Now listening");
    }
}

internal sealed class ExpressShop : SampleShop
{
    public string Script { get; init; } = InCheckout("samples/express/app.mjs");

    public override Task StartAsync(string serverUrl, string key)
    {
        Configure(serverUrl, key);
        Variables["PORT"] = $"{Port}";
        return LaunchAsync("node", [Script], "Listening");
    }
}

/// <summary>With the adapter from its wheel, which Python imports as it is.</summary>
internal sealed class DjangoShop : SampleShop
{
    // "runserver" says that it is ready before it is.
    private const string DevelopmentServer = """
        import sys
        from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler, get_internal_wsgi_application
        server = ThreadedWSGIServer(("127.0.0.1", int(sys.argv[1])), WSGIRequestHandler)
        server.set_app(get_internal_wsgi_application())
        print("Listening")
        server.serve_forever()
        """;

    private bool _isMigrated;

    /// <summary>Python that follows the sample's own settings.</summary>
    public string MoreSettings { get; set; } = "";

    public bool UsesGunicorn { get; init; }

    public override async Task StartAsync(string serverUrl, string key)
    {
        Configure(serverUrl, key);
        await ManageAsync();
        string[] gunicorn = ["-m", "gunicorn", "--worker-class=gthread", "--preload", $"--bind=127.0.0.1:{Port}", "django.core.wsgi:get_wsgi_application()"];
        await LaunchAsync(Tools.Python, UsesGunicorn ? gunicorn : ["-c", DevelopmentServer, $"{Port}"], "Listening");
    }

    /// <summary>Runs a command of <c>manage.py</c>, on a database that has the sample's users.</summary>
    public async Task<string> ManageAsync(params string[] command)
    {
        var wheel = Directory.GetFiles(InCheckout("artifacts/package"), "twofactorblazor_django-*.whl").Single();
        Variables["PYTHONPATH"] = string.Join(Path.PathSeparator, Folder, InCheckout("samples/django"), wheel);
        Variables["DJANGO_SETTINGS_MODULE"] = "settings";
        Variables["PYTHONUNBUFFERED"] = Variables["PYTHONDONTWRITEBYTECODE"] = "1";
        await File.WriteAllTextAsync(Path.Combine(Folder, "settings.py"), $"from shop.settings import *\n{MoreSettings}\n");
        if (!_isMigrated)
        {
            _isMigrated = true;
            await RunAsync(["shell", "--command", "from django.core.management import call_command as run; run('migrate'); run('loaddata', 'customers')"]);
        }

        return command is [] ? "" : await RunAsync(command);
    }

    private Task<string> RunAsync(string[] command) =>
        Tools.RunAsync("env", [$"--chdir={Folder}", .. Variables.Select(variable => $"{variable.Key}={variable.Value}"), Tools.Python, "-m", "django", .. command]);
}
