using Microsoft.AspNetCore.Components.Server.Circuits;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>
/// Has a circuit take its browser's messages in the order in which they were sent.
/// </summary>
/// <remarks>
/// Blazor queues an event behind the page's work, but takes the browser's receipt for a render at once. On a busy
/// machine that receipt can overtake a click or a keystroke and retire its handler. The event is then lost, and the
/// browser logs an error from <c>DispatchEventAsync</c>.
/// </remarks>
internal sealed class BrowserMessages : CircuitHandler
{
    private Func<Func<Task>, Task> _inTurn = work => work();

    /// <param name="inTurn">Runs work on the renderer's queue, which only a component can reach.</param>
    public void QueueWith(Func<Func<Task>, Task> inTurn) => _inTurn = inTurn;

    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(
        Func<CircuitInboundActivityContext, Task> next) => message => _inTurn(() => next(message));
}
