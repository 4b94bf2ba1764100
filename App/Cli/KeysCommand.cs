using System.CommandLine;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Cli;

internal static class KeysCommand
{
    public static Command Create() => new("keys", "Work with the encryption key")
    {
        new Command("rotate", "Encrypt everything again under a new key, or finish a rotation that was interrupted").Does(async (_, services) =>
        {
            var (oldId, newId, rewritten, damaged) = await services
                .GetRequiredService<KeyRotation>()
                .RunAsync(DataCommand.Progress<int>(done => $"Encrypted {done}…"));
            var source = services.GetRequiredService<KeySource>();
            Console.WriteLine($"The database now needs only key {newId}, in {source.Name}. Keep a copy of it. Values encrypted again: {rewritten}.");
            var oldFile = source.OldPath(oldId);
            var place = File.Exists(oldFile) ? $"the data folder: {oldFile}" : "TwoFactor:OldEncryptionKeys.";
            Console.WriteLine(
                $"Only earlier backups need key {oldId}. Keep it for as long as them, but take it out of {place}");
            if (damaged > 0)
            {
                Console.Error.WriteLine(
                    $"Values that were already damaged, and are left as they are: {damaged}. Run twofactor doctor.");
            }

            return 0;
        }),
    };
}
