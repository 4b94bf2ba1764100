using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Configuration;
using OtpNet;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.SignIn;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Hosting.Configuration;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>
/// An installation full of made-up users, who all have the same password. Four in five have an authenticator.
/// </summary>
internal sealed class Crowd : IAsyncDisposable
{
    private static readonly string[] _syllables =
        "ka lo mi ren sa tor vel an bri co dun el fa gus hel is jo ke lin mor na ob pet ri".Split(' ');

    private readonly ServiceProvider _services;
    private int _turn = -1;

    private Crowd(int users)
    {
        Users = users;
        _services = ServicesWith();
    }

    public static string Program => Path.Combine(Tools.Checkout, "artifacts", "bench", "twofactor.dll");

    public string Folder { get; } = Directory.CreateTempSubdirectory("twofactor-bench-").FullName;

    public int Users { get; }

    public IServiceProvider Node => _services;

    /// <summary>Drawn by a hash, so that a name says nothing about a user's roles or factors.</summary>
    public static string NameOf(int user)
    {
        var draw = SHA256.HashData(BitConverter.GetBytes(user));
        return $"{Word(BitConverter.ToUInt16(draw, 20), 2)} {Word(BitConverter.ToUInt16(draw, 22), 3)}";
    }

    public static string EmailOf(int user) => $"{NameOf(user).Replace(' ', '.')}{user}@example.com";

    public static string SecretOf(int user) =>
        Base32Encoding.ToString(SHA256.HashData(BitConverter.GetBytes(user))[..20]);

    public static string CodeOf(int user) => new Totp(Base32Encoding.ToBytes(SecretOf(user))).ComputeTotp();

    /// <param name="codesEvery">One user in this many brings ten backup codes.</param>
    public static void WriteCsv(string path, int users, int codesEvery)
    {
        var hash = BCrypt.Net.BCrypt.HashPassword(Steps.Password, 4);
        var codes = string.Join(';', Enumerable.Range(0, 10).Select(n => $"ABCDE-FGHJ{n}"));
        File.WriteAllLines(path, Enumerable.Range(0, users)
            .Select(n =>
                $"{EmailOf(n)},{NameOf(n)},{(n % 10 == 0 ? "Billing" : "")}{(n < 20 ? ";Board" : "")},{hash},{(n % 5 == 4 ? "" : SecretOf(n))},{(n % codesEvery == 0 ? codes : "")}")
            .Prepend("email,name,roles,password_hash,totp_secret,backup_codes"), Encoding.UTF8);
    }

    /// <summary>With ten audit events a user, spread over the last year.</summary>
    public static async Task<Crowd> MakeAsync(int users)
    {
        var crowd = new Crowd(users);
        var watch = Stopwatch.StartNew();
        await crowd.Get<Installation>().OpenAsync();
        await crowd.Get<ClientSetUp>().ConnectAsync("shop");
        var file = Path.Combine(crowd.Folder, "users.csv");
        WriteCsv(file, users, codesEvery: int.MaxValue);
        var plan = await crowd
            .Get<ImportCheck>()
            .PlanAsync(file, new ImportOptions { IsForOwnAccounts = true }, _ => { }, CancellationToken.None);
        Assert.Equal(
            users,
            (await crowd.Get<ImportWriter>().WriteAsync(
                plan,
                null,
                Origin.CommandLine,
                _ => { },
                CancellationToken.None)).Created);
        var imported = watch.Elapsed;
        var hash = crowd.Get<PasswordHasher>().Hash(Steps.Password);
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        await crowd.Get<Database>().WriteAsync(db => db.Database.ExecuteSqlAsync($"""
            PRAGMA cache_size = -1000000;
            UPDATE PasswordLogins SET Hash = {hash};
            UPDATE Users SET IsAdmin = Email IN ({EmailOf(0)}, {EmailOf(10)}), DisabledAt = CASE WHEN Email IN ({EmailOf(4)}, {EmailOf(9)}) THEN 1 END;
            INSERT INTO BackupCodeSets (Id, UserId, Salt, CreatedAt, SavedAt, IsImported) SELECT UserId, UserId, '', 0, 0, 0 FROM Authenticators WHERE UserId NOT IN (SELECT UserId FROM BackupCodeSets);
            INSERT INTO BackupCodes (Id, SetId, Hash) SELECT printf('%08X-0000-0000-0000-%012X', s.rowid, n.rowid), s.Id, {hash} FROM BackupCodeSets s, (SELECT rowid FROM Users LIMIT 10) n WHERE s.Salt = '' AND s.rowid % 100 > 0;
            DELETE FROM AuditEvents;
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {users * 10})
            INSERT INTO AuditEvents (Sequence, At, Kind, Outcome, ActorId, SubjectId, IpAddress, Browser, Hash)
            SELECT i, {now} - 31536000000 + i * (31536000000 / {users * 10}), CASE WHEN i % {users} = 0 THEN 'PolicyChanged' WHEN i % 2 THEN 'SignedIn' ELSE 'PasswordChecked' END,
              CASE WHEN i % 50 = 2 THEN 'Failed' ELSE 'Succeeded' END, u.Id, u.Id, '203.0.113.7', 'Firefox on Linux', hex(randomblob(32))
            FROM n JOIN Users u ON u.rowid = i % {users} + 1;
            PRAGMA cache_size = -2000;
            """));
        await using (var db = crowd.Get<Database>().Open())
        {
            await db.Database.ExecuteSqlRawAsync("PRAGMA wal_checkpoint(TRUNCATE)");
        }

        Report.Aside($"{users} users: imported in {imported.TotalSeconds:0} s; with their events, {new FileInfo(Path.Combine(crowd.Folder, "twofactor.db")).Length / 1e6:0} MB");
        return crowd;
    }

    public T Get<T>()
        where T : notnull => _services.GetRequiredService<T>();

    /// <summary>Someone with an authenticator who has not signed in yet, from all over the table.</summary>
    public int NextUser()
    {
        var turn = Interlocked.Increment(ref _turn);
        return ((turn % 400) * (Users / 400)) + 1 + (turn / 400 % 3);
    }

    /// <summary>Password, code and ticket, from a new browser.</summary>
    public Task<(Caller Caller, string Token)> SignInAsync(int user) => SignInAsync(_services, user);

    /// <summary>Copies the data to PostgreSQL. After this, only <see cref="NodeAsync"/> serves.</summary>
    public async Task CopyToAsync(string postgres)
    {
        await Get<Installation>().DisposeAsync();
        await DatabaseCopy.RunAsync(Get<Settings>(), postgres, (_, _) => { });
    }

    public async Task<ServiceProvider> NodeAsync(string postgres)
    {
        var node = ServicesWith("Database:Provider=Postgres", $"Database:ConnectionString={postgres}");
        await node.GetRequiredService<Installation>().OpenAsync();
        return node;
    }

    public static async Task<(Caller Caller, string Token)> SignInAsync(IServiceProvider node, int user)
    {
        var flow = node.GetRequiredService<SignInFlow>();
        var caller = new Caller(Tokens.Hash(Tokens.New()), null, $"10.0.{user % 251}.1", "Firefox on Linux");
        Assert.Null((await flow.SubmitPasswordAsync(caller, EmailOf(user), Steps.Password)).Refusal);
        var finished = await flow.SubmitAnswerAsync(caller, CodeOf(user));
        var token = (await node.GetRequiredService<Tickets>().RedeemAsync(caller, finished.Value().Ticket)).Value();
        return (caller with { SessionHash = Tokens.Hash(token) }, token);
    }

    /// <summary>Starts the published program on this data.</summary>
    public Task ServeAsync(Daemon server, params string[] settings) =>
        server.LaunchAsync(
            "dotnet",
            [Program, "--urls", server.Url, $"--TwoFactor:DataDirectory={Folder}", .. settings],
            "Listening on");

    public async ValueTask DisposeAsync()
    {
        await _services.DisposeAsync();
        Directory.Delete(Folder, recursive: true);
    }

    private ServiceProvider ServicesWith(params string[] more)
    {
        string[] settings = [$"DataDirectory={Folder}", "PublicUrl=http://localhost", .. SecondSteps.ClientAt("http://localhost"), .. more];
        var configuration = new ConfigurationBuilder().AddCommandLine([.. settings.Select(s => $"--TwoFactor:{s}")]).Build();
        return new ServiceCollection()
            .AddLogging()
            .AddInfrastructure(SettingsReader.Read(configuration))
            .AddFeatures()
            .AddSingleton(new Terminal(TextWriter.Null, TextWriter.Null))
            .BuildServiceProvider();
    }

    private static string Word(int number, int syllables) =>
        syllables == 0 ? "" : _syllables[number % 24] + Word(number / 24, syllables - 1);
}
