using System.Text.Json;
using System.Threading.Channels;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>
/// Queues mail in the caller's transaction, so a change and its mail are stored together or not at all.
/// </summary>
internal sealed class Outbox(Settings settings, PublicUrl publicUrl, KeyRing keys, TimeProvider clock)
{
    private readonly Channel<bool> _arrivals =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    /// <summary>Signals new mail, once it is committed.</summary>
    public ChannelReader<bool> Arrivals => _arrivals.Reader;

    /// <returns>The mail's id, or null for a linked account that has no address or is gone.</returns>
    public Guid? Add(AppDb db, User user, Letter letter, bool isBulk = false) =>
        user is { Email: { } address, GoneAt: null } ? Queue(db, address, user, letter, settings.Languages.Of(user), isBulk) : null;

    /// <summary>For a user's former or future address.</summary>
    /// <returns>The mail's id.</returns>
    public Guid AddForAddress(AppDb db, string recipient, User user, Letter letter) =>
        Queue(db, recipient, user, letter, settings.Languages.Of(user), isBulk: false);

    /// <summary>For someone who has no account yet.</summary>
    /// <returns>The mail's id.</returns>
    public Guid AddForStranger(AppDb db, string recipient, string? language, Letter letter) =>
        Queue(db, recipient, user: null, letter, settings.Languages.OrDefault(language), isBulk: false);

    private Guid Queue(AppDb db, string recipient, User? user, Letter letter, Language language, bool isBulk)
    {
        var id = Guid.CreateVersion7();
        var now = clock.GetUtcNow();
        var layout = new MailLayout(letter, language, settings, publicUrl) { Client = settings.FindClient(user?.ClientId) };
        var content = JsonSerializer.SerializeToUtf8Bytes(layout.Render(now));
        db.Add(new QueuedMail
        {
            Id = id,
            Recipient = recipient,
            UserId = user?.Id,
            IsBulk = isBulk,
            EncryptedContent = keys.Encrypt(content, QueuedMail.RowOf(id, recipient)),
            QueuedAt = now,
            NextAttemptAt = now,
        });
        db.AfterCommit = () => _arrivals.Writer.TryWrite(true);
        return id;
    }

    public MailContent Read(QueuedMail mail) =>
        JsonSerializer.Deserialize<MailContent>(
            keys.Decrypt(mail.EncryptedContent ?? "", QueuedMail.RowOf(mail.Id, mail.Recipient)))
        ?? throw new JsonException($"Mail {mail.Id} is empty.");
}
