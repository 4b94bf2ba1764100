using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.E2E.Adapters.Django;

/// <summary>With the adapter from its wheel, unpacked as pip would.</summary>
internal sealed class DjangoShop : SampleShop
{
    /// <summary>Settings under which a hash of <see cref="SaveAsync"/> is up to date, and Django's user has a deadline and organisations.</summary>
    public const string ForSavedCustomers = """
        import datetime, json, pathlib
        from django.contrib.auth.hashers import PBKDF2PasswordHasher
        class Cheap(PBKDF2PasswordHasher): iterations = 1
        PASSWORD_HASHERS = ["settings.Cheap"]

        def describe(user):
            file = pathlib.Path("customers.json")
            saved = json.loads(file.read_text()) if file.exists() else []
            more = next((each for each in saved if each["Id"] == str(user.pk)), {})
            deadline = more.get("RequiredFrom")
            return {
                "confirmed_email": user.email,
                "required_from": deadline and datetime.datetime.fromisoformat(deadline),
                "organisations": [{"id": each, "name": each, "admin": False, "managed": False} for each in more.get("Organisations", [])],
            }
        TWO_FACTOR["DESCRIBE"] = describe
        """;

    /// <summary>Settings that undo the guide's steps.</summary>
    public const string WithoutAdapter = """
        INSTALLED_APPS.remove("twofactorblazor_django")
        MIDDLEWARE.remove("twofactorblazor_django.middleware.TwoFactorMiddleware")
        AUTHENTICATION_BACKENDS.remove("twofactorblazor_django.backends.TwoFactorBackend")
        """;

    // "runserver" says that it is ready before it is.
    private const string DevelopmentServer = """
        import sys
        from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler, get_internal_wsgi_application
        server = ThreadedWSGIServer(("127.0.0.1", int(sys.argv[1])), WSGIRequestHandler)
        server.set_app(get_internal_wsgi_application())
        print("Listening")
        server.serve_forever()
        """;

    private const string ReplaceCustomers = """
        BEGIN IMMEDIATE;
        DELETE FROM auth_user_groups;
        DELETE FROM auth_group;
        DELETE FROM auth_user;
        INSERT INTO auth_user (id, username, email, first_name, last_name, password, is_staff, is_superuser, is_active, date_joined)
            SELECT value ->> 'Id', value ->> 'Email', value ->> 'Email', value ->> 'Name', '', value ->> 'Hash',
                value ->> 'Id' = '1', value ->> 'Id' = '1', 1, '2020-01-01 00:00:00'
            FROM json_each($customers);
        INSERT INTO auth_group (name)
            SELECT DISTINCT role.value FROM json_each($customers) customer, json_each(customer.value, '$.Roles') role;
        INSERT INTO auth_user_groups (user_id, group_id)
            SELECT customer.value ->> 'Id', auth_group.id
            FROM json_each($customers) customer, json_each(customer.value, '$.Roles') role JOIN auth_group ON name = role.value;
        COMMIT;
        """;

    private bool _isMigrated;

    /// <summary>Python that follows the sample's own settings.</summary>
    public string MoreSettings { get; set; } = ForSavedCustomers;

    public bool UsesGunicorn { get; init; }

    public override string SessionCookie => "sessionid";

    public override bool TakesAnyId => false;

    public override async Task SaveAsync(params Customer[] customers)
    {
        await ReplaceFileAsync("customers.json", JsonSerializer.Serialize(customers));
        var rows = customers.Select(customer => new { customer.Id, customer.Email, customer.Name, customer.Roles, Hash = HashOf(customer.Password) });
        await using var database = new SqliteConnection($"Data Source={Path.Combine(Folder, "db.sqlite3")};Pooling=false");
        await database.OpenAsync();
        await using var command = new SqliteCommand(ReplaceCustomers, database);
        command.Parameters.AddWithValue("$customers", JsonSerializer.Serialize(rows));
        await command.ExecuteNonQueryAsync();
    }

    /// <summary>Runs a command of <c>manage.py</c>, on a database that has the sample's users.</summary>
    public async Task<string> ManageAsync(params string[] command)
    {
        var packages = Path.Combine(Folder, "site-packages");
        Variables["PYTHONPATH"] = string.Join(Path.PathSeparator, Folder, InCheckout("samples/django"), packages);
        Variables["DJANGO_SETTINGS_MODULE"] = "settings";
        Variables["PYTHONUNBUFFERED"] = Variables["PYTHONDONTWRITEBYTECODE"] = "1";
        await File.WriteAllTextAsync(Path.Combine(Folder, "settings.py"), $"from shop.settings import *\n{MoreSettings}\n");
        if (!_isMigrated)
        {
            _isMigrated = true;
            var wheel = Directory.GetFiles(InCheckout("artifacts/package"), "twofactorblazor_django-*.whl").Single();
            await ZipFile.ExtractToDirectoryAsync(wheel, packages);
            await RunAsync(["shell", "--command", "from django.core.management import call_command as run; run('migrate'); run('loaddata', 'customers')"]);
        }

        return command is [] ? "" : await RunAsync(command);
    }

    protected override Task PrepareAsync(string serverUrl, string key)
    {
        Variables["TWOFACTOR_URL"] = serverUrl;
        Variables["TWOFACTOR_KEY"] = key;
        Variables["XDG_CACHE_HOME"] = Home;
        return ManageAsync();
    }

    protected override Task LaunchInAsync(Daemon process)
    {
        string[] gunicorn =
            ["-m", "gunicorn", "--worker-class=gthread", "--preload", $"--bind=127.0.0.1:{process.Port}", "django.core.wsgi:get_wsgi_application()"];
        return process.LaunchAsync(Tools.Python, UsesGunicorn ? gunicorn : ["-c", DevelopmentServer, $"{process.Port}"], "Listening");
    }

    private static string HashOf(string password)
    {
        // Django would replace a shorter one at the next sign-in.
        const string Salt = "dtWOqvoPeEDi7D5r4hmZFI";
        var hash = Rfc2898DeriveBytes.Pbkdf2(password, Encoding.ASCII.GetBytes(Salt), iterations: 1, HashAlgorithmName.SHA256, 32);
        return $"pbkdf2_sha256$1${Salt}${Convert.ToBase64String(hash)}";
    }

    private Task<string> RunAsync(string[] command) =>
        Tools.RunAsync("env", [$"--chdir={Folder}", .. Variables.Select(variable => $"{variable.Key}={variable.Value}"), Tools.Python, "-m", "django", .. command]);
}
