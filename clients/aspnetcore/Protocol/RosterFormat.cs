using System.Text.Json;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>A copy of the roster as bytes. A change here needs a new <see cref="Version"/>.</summary>
internal static class RosterFormat
{
    public const int Version = 1;

    public static void Write(BinaryWriter writer, Roster copy)
    {
        writer.Write(copy.AskedAt.ToUnixTimeMilliseconds());
        writer.Write(copy.Cursor ?? "");
        writer.Write(copy.Void);
        writer.Write(JsonSerializer.Serialize(copy.Rules));
        foreach (var (key, entry) in copy.Accounts)
        {
            writer.Write(true);
            writer.Write(key.ToByteArray());
            writer.Write(entry.Stamp);
            writer.Write(entry.Void);
            writer.Write(entry.Spared ?? "");
            writer.Write((int)entry.Status);
            writer.Write(entry.BackupCodesLeft);
        }

        writer.Write(false);
    }

    public static Roster Read(BinaryReader reader)
    {
        var copy = new Roster
        {
            AskedAt = DateTimeOffset.FromUnixTimeMilliseconds(reader.ReadInt64()),
            Cursor = TextOrNull(reader),
            Void = reader.ReadDouble(),
            Rules = JsonSerializer.Deserialize<Dictionary<string, Rule>>(reader.ReadString())!,
        };
        while (reader.ReadBoolean())
        {
            var key = new Guid(reader.ReadBytes(16));
            copy.Accounts[key] = new RosterEntry(reader.ReadDouble(), reader.ReadDouble(), TextOrNull(reader), (AccountStatus)reader.ReadInt32(), reader.ReadInt32());
        }

        return copy;
    }

    private static string? TextOrNull(BinaryReader reader) => reader.ReadString() is { Length: > 0 } text ? text : null;
}
