using System.Security.Cryptography;
using System.Text;

namespace TwoFactorBlazor.Infrastructure.Keys;

/// <summary>Where encryption keys come from: the settings, or else files in the data folder.</summary>
internal sealed class KeySource(Settings settings)
{
    public const string FileName = "encryption.key";

    public string FilePath => Path.Combine(settings.DataDirectory, FileName);

    public bool IsFile => settings.EncryptionKey is null;

    public string Name => IsFile ? FilePath : "TwoFactor:EncryptionKey";

    /// <summary>The key for new values, or null if there is none yet.</summary>
    public EncryptionKey? ReadCurrent()
    {
        if (settings.EncryptionKey is { } material)
        {
            return new EncryptionKey(material);
        }

        if (File.Exists(FilePath))
        {
            return Read(FilePath);
        }

        return null;
    }

    public IEnumerable<EncryptionKey> ReadOld() =>
        settings.OldEncryptionKeys.Select(material => new EncryptionKey(material))
            .Concat(Directory.Exists(settings.DataDirectory)
                ? Directory.GetFiles(settings.DataDirectory, $"{FileName}.*.old").Select(Read)
                : []);

    public string OldPath(string keyId) => $"{FilePath}.{keyId}.old";

    /// <summary>
    /// Makes a new key file. One that is there is kept as an old key first, so no moment is without it.
    /// </summary>
    public EncryptionKey Create()
    {
        var present = ReadCurrent();
        if (present is not null)
        {
            OwnerOnly.CreateFile(OldPath(present.Id), file => file.Write(File.ReadAllBytes(FilePath)), overwrite: true);
        }

        var material = RandomNumberGenerator.GetBytes(EncryptionKey.Size);
        OwnerOnly.CreateFile(
            FilePath,
            file => file.Write(Encoding.ASCII.GetBytes(Convert.ToBase64String(material) + "\n")),
            overwrite: present is not null);
        return new EncryptionKey(material);
    }

    private static EncryptionKey Read(string path) => new(
        EncryptionKey.ParseMaterial(File.ReadAllText(path))
            ?? throw new StartupException(
                $"{path} does not hold a key (32 bytes in Base64). Put the original file back."));
}
