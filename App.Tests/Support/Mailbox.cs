using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Mail;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>
/// A real SMTP server on loopback that keeps what it receives. It refuses recipients at <see cref="RefusedDomain"/>.
/// </summary>
internal sealed partial class Mailbox : IMessageStore, IMailboxFilter, IUserAuthenticator, IAsyncDisposable
{
    public const string RefusedDomain = "refused.example";

    private readonly List<MimeMessage> _received = [];
    private readonly HashSet<MimeMessage> _taken = [];
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;
    private TaskCompletionSource _arrival = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="certificate">
    /// Offered by STARTTLS, or from the first byte with <paramref name="tlsAtOnce"/>. Passwords are then taken only
    /// over TLS.
    /// </param>
    public Mailbox(int? port = null, X509Certificate2? certificate = null, bool tlsAtOnce = false)
    {
        Port = port ?? Loopback.FreePort();
        var services = new ServiceProvider();
        services.Add((IMessageStore)this);
        services.Add((IMailboxFilter)this);
        services.Add((IUserAuthenticator)this);
        var endpoint = new EndpointDefinitionBuilder().Endpoint(new IPEndPoint(IPAddress.Loopback, Port));
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint((certificate is null ? endpoint.AllowUnsecureAuthentication() : endpoint.IsSecure(tlsAtOnce).Certificate(certificate)).Build())
            .Build();
        _running = new SmtpServer.SmtpServer(options, services).StartAsync(_stop.Token);
    }

    public int Port { get; }

    public (string User, string Password)? SignedInAs { get; private set; }

    public IReadOnlyList<MimeMessage> Received
    {
        get
        {
            lock (_received)
            {
                return [.. _received];
            }
        }
    }

    public static string LinkIn(MimeMessage message) => Url().Match(message.TextBody ?? "").Value;

    /// <summary>Waits for a message that no earlier call has returned.</summary>
    public async Task<MimeMessage> TakeAsync(string recipient, string subject)
    {
        while (true)
        {
            Task arrival;
            lock (_received)
            {
                if (_received.Find(m =>
                    !_taken.Contains(m) && m.To.Mailboxes.Single().Address == recipient && m.Subject?.Contains(
                        subject,
                        StringComparison.Ordinal) == true) is { } found)
                {
                    _taken.Add(found);
                    return found;
                }

                arrival = _arrival.Task;
            }

            await arrival.WaitAsync(TimeSpan.FromSeconds(30));
        }
    }

    public Task<SmtpResponse> SaveAsync(
        ISessionContext context,
        IMessageTransaction transaction,
        ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken)
    {
        using var stream = new MemoryStream(buffer.ToArray());
        lock (_received)
        {
            _received.Add(MimeMessage.Load(stream, cancellationToken));
            _arrival.SetResult();
            _arrival = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }

        return Task.FromResult(SmtpResponse.Ok);
    }

    public Task<bool> CanAcceptFromAsync(
        ISessionContext context, IMailbox from, int size, CancellationToken cancellationToken) => Task.FromResult(true);

    public Task<bool> CanDeliverToAsync(
        ISessionContext context, IMailbox to, IMailbox from, CancellationToken cancellationToken)
    {
        if (to.Host == RefusedDomain)
        {
            throw new SmtpResponseException(new SmtpResponse(
                SmtpReplyCode.MailboxUnavailable,
                to.User == "gone" ? "5.1.1 No such user" : "5.7.1 Relaying denied"));
        }

        return Task.FromResult(true);
    }

    public Task<bool> AuthenticateAsync(
        ISessionContext context, string user, string password, CancellationToken cancellationToken)
    {
        SignedInAs = (user, password);
        return Task.FromResult(true);
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    [GeneratedRegex(@"https?://\S+")]
    private static partial Regex Url();
}
