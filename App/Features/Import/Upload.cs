using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// An admin's file, kept on disk between preview and import. It is full of secrets, so it goes when its page does.
/// </summary>
internal sealed class Upload(string folder) : IDisposable
{
    public string Path { get; } = System.IO.Path.Combine(folder, "file");

    public static async Task<Upload> SaveAsync(
        Settings settings, Stream content, Action<long> report, CancellationToken ct)
    {
        OwnerOnly.CreateDirectory(FolderOf(settings));
        var folder = System.IO.Path.Combine(FolderOf(settings), Guid.NewGuid().ToString("N"));
        OwnerOnly.CreateDirectory(folder);
        var upload = new Upload(folder);
        try
        {
            await using var file = File.Create(upload.Path);
            var block = new byte[256 * 1024];
            while (await content.ReadAtLeastAsync(block, block.Length, throwOnEndOfStream: false, ct) is > 0 and var length)
            {
                await file.WriteAsync(block.AsMemory(0, length), ct);
                report(file.Position);
            }

            return upload;
        }
        catch
        {
            upload.Dispose();
            throw;
        }
    }

    /// <summary>Removes what a server that was killed has left behind.</summary>
    public static void Clear(Settings settings) => new Upload(FolderOf(settings)).Dispose();

    public void Dispose()
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string FolderOf(Settings settings) => System.IO.Path.Combine(settings.DataDirectory, "uploads");
}
