using Microsoft.AspNetCore.Components.Server.Circuits;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Connections;

/// <summary>
/// A Blazor circuit outlives its connection, and takes a new one from anyone who knows its id. Its components would go
/// on acting for a user whose connection we have just closed.
/// </summary>
internal sealed class CircuitWatch(SessionJudge judge, HubWatch hubs) : CircuitHandler
{
    private Session? _session;

    /// <summary>Throwing ends the circuit, and its page then loads again.</summary>
    public override Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        var callers = HubWatch.CallersSession;
        if (_session is null || callers?.Note.UserId == _session.Note.UserId)
        {
            _session = callers;
            return Task.CompletedTask;
        }

        if (!judge.StandingOf(_session).IsLetIn())
        {
            throw new InvalidOperationException("The session that opened this circuit is held or has ended, so the circuit ends too.");
        }

        hubs.TieCallerTo(_session);
        return Task.CompletedTask;
    }
}
