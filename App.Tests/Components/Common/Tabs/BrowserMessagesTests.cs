using Microsoft.AspNetCore.Components;
using TwoFactorBlazor.Components.Common.Tabs;

namespace TwoFactorBlazor.Tests.Components.Common.Tabs;

public sealed class BrowserMessagesTests
{
    [Fact]
    public async Task A_receipt_for_a_render_does_not_overtake_a_click_that_waits_for_the_page()
    {
        var page = Dispatcher.CreateDefault();
        var messages = new BrowserMessages();
        messages.QueueWith(page.InvokeAsync);
        List<string> taken = [];
        var click = messages.CreateInboundActivityHandler(_ => page.InvokeAsync(() => taken.Add("click")));
        var receipt = messages.CreateInboundActivityHandler(_ =>
        {
            taken.Add("receipt");
            return Task.CompletedTask;
        });

        Task[] arrived = [];
        await page.InvokeAsync(() => FromAnotherThread(() => arrived = [click(null!), receipt(null!)]));
        await Task.WhenAll(arrived);

        Assert.Equal(["click", "receipt"], taken);
    }

    private static void FromAnotherThread(ThreadStart send)
    {
        var socket = new Thread(send);
        socket.Start();
        socket.Join();
    }
}
