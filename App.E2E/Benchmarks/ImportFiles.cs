using System.IO.Compression;
using System.Security;
using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>The users of a <see cref="Crowd"/> with ids, in each kind of file that has a reader of its own.</summary>
internal static class ImportFiles
{
    public const string HashConfig =
        "base64_signer_key: AAAAAAAAAAAAAAAAAAAAAA==, base64_salt_separator: Bw==, rounds: 8, mem_cost: 14";

    private static readonly string _hash = BCrypt.Net.BCrypt.HashPassword(Steps.Password, 4);
    private static readonly string[] _headings = ["id", "email", "name", "password_hash", "totp_secret"];

    public static (string Kind, Action<string, int> Write)[] All { get; } =
    [
        ("CSV", (path, users) => Crowd.WriteCsv(path, users, codesEvery: 20)),
        ("JSON list", (path, users) => File.WriteAllText(path, JsonSerializer.Serialize(Objects(users)))),
        ("NDJSON", (path, users) => File.WriteAllLines(
            path,
            Objects(users).Select(user => JsonSerializer.Serialize(user)))),
        ("xlsx", WriteWorkbook),
        ("psql", WritePrinted),
        ("Django", WriteDjango),
        ("Firebase", WriteFirebase),
        ("SQLite", WriteDatabase),
    ];

    private static IEnumerable<string[]> Rows(int users) => Enumerable.Range(0, users)
        .Select(n =>
            new[]
            {
                $"{Guid.NewGuid()}",
                Crowd.EmailOf(n),
                Crowd.NameOf(n),
                _hash,
                n % 5 == 4 ? "" : Crowd.SecretOf(n),
            });

    private static IEnumerable<Dictionary<string, string>> Objects(int users) =>
        Rows(users).Select(row => _headings.Zip(row).ToDictionary());

    private static void WritePrinted(string path, int users) => File.WriteAllLines(path,
    [
        string.Join(" | ", _headings),
        string.Join('+', _headings.Select(_ => "----")),
        .. Rows(users).Select(row => string.Join(" | ", row)),
    ]);

    private static void WriteDjango(string path, int users)
    {
        var accounts = Enumerable.Range(0, users).Select(object (n) =>
            new
            {
                model = "auth.user",
                pk = n,
                fields = new { password = $"bcrypt${_hash}", email = Crowd.EmailOf(n) },
            });
        var devices = Enumerable.Range(0, users).Select(object (n) =>
            new
            {
                model = "otp_totp.totpdevice",
                pk = n,
                fields = new { user = n, confirmed = true, key = $"{n:x40}" },
            });
        File.WriteAllText(path, JsonSerializer.Serialize(accounts.Concat(devices)));
    }

    private static void WriteFirebase(string path, int users)
    {
        var accounts = Rows(users).Select(row =>
            new
            {
                localId = row[0],
                email = row[1],
                displayName = row[2],
                passwordHash = new byte[16],
                salt = new byte[10],
            });
        File.WriteAllText(path, JsonSerializer.Serialize(new { users = accounts }));
    }

    private static void WriteDatabase(string path, int users)
    {
        using var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = """
            CREATE TABLE Users AS SELECT value ->> 0 AS Id, value ->> 1 AS Email, value ->> 3 AS PasswordHash FROM json_each($rows);
            CREATE TABLE Tokens AS SELECT value ->> 0 AS UserId, '' AS LoginProvider, 'AuthenticatorKey' AS Name, value ->> 4 AS Value FROM json_each($rows);
            """;
        command.Parameters.AddWithValue("$rows", JsonSerializer.Serialize(Rows(users)));
        command.ExecuteNonQuery();
    }

    /// <summary>With shared texts, as Excel writes it, since those are what a reader must hold in memory.</summary>
    private static void WriteWorkbook(string path, int users)
    {
        const string Namespace = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        var texts = Rows(users).Prepend(_headings).SelectMany(row => row).ToList();
        var rows = Enumerable.Range(0, texts.Count).Chunk(_headings.Length).Select((cells, row) =>
            $"<row r=\"{row + 1}\">{string.Concat(cells.Select((text, place) => $"<c r=\"{(char)('A' + place)}{row + 1}\" t=\"s\"><v>{text}</v></c>"))}</row>");

        File.Copy(Path.Combine(Tools.Checkout, "App.Tests", "Samples", "exports", "users.xlsx"), path);
        using var archive = ZipFile.Open(path, ZipArchiveMode.Update);
        Put(
            "xl/sharedStrings.xml",
            $"<sst {Namespace}>{string.Concat(texts.Select(text => $"<si><t>{SecurityElement.Escape(text)}</t></si>"))}</sst>");
        Put(
            "xl/worksheets/sheet1.xml",
            $"<worksheet {Namespace}><sheetData>{string.Concat(rows)}</sheetData></worksheet>");

        void Put(string name, string xml)
        {
            archive.GetEntry(name)?.Delete();
            using var writer = new StreamWriter(archive.CreateEntry(name).Open());
            writer.Write(xml);
        }
    }
}
