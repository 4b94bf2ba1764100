using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using TwoFactorBlazor.Hosting.Server;
using TwoFactorBlazor.Tests.Hosting.Gate.Proxy;

namespace TwoFactorBlazor.Tests.Hosting.Server;

public sealed class DrainTests : ProxyTest
{
    private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _release = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private bool IsStopping => Host.Get<IHostApplicationLifetime>().ApplicationStopping.IsCancellationRequested;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task We_are_not_ready_but_serve_until_requests_have_finished_or_their_time_is_up(bool finishes)
    {
        await StartBothAsync(AnswerAsync);
        var slow = await BeginAsync("GET /open/slow", "127.0.0.1");
        await _reached.Task;

        var drain = Host.Get<Drain>().RunAsync();
        Pass(seconds: 24);

        using var ready = await Host.Client.GetAsync("http://localhost/health/ready", Cancel);
        using var page = await GetAsync("/open");
        Assert.Equal((HttpStatusCode.ServiceUnavailable, HttpStatusCode.OK, false), (ready.StatusCode, page.StatusCode, IsStopping));
        if (finishes)
        {
            _release.SetResult();
            Assert.Equal("HTTP/1.1 200 OK", await StatusLineAsync(slow));
        }

        Pass(seconds: 1);
        await drain;
        Assert.True(IsStopping);
    }

    [Fact]
    public async Task A_stream_does_not_prolong_the_drain()
    {
        await StartBothAsync(AnswerAsync);
        await StatusLineAsync(await BeginAsync("GET /open/events", "127.0.0.1"));

        var drain = Host.Get<Drain>().RunAsync();
        Assert.False(IsStopping);
        Pass(seconds: 5);

        await drain.WaitAsync(TimeSpan.FromMinutes(1), Cancel);
        Assert.True(IsStopping);
    }

    private async Task AnswerAsync(HttpContext http)
    {
        if (http.Request.Path == "/open/events")
        {
            http.Response.ContentType = "text/event-stream";
            await http.Response.Body.FlushAsync();
        }

        if (http.Request.Path != "/open")
        {
            _reached.SetResult();
            await _release.Task.WaitAsync(http.RequestAborted);
        }
    }
}
