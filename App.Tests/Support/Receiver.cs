using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>An HTTP server on loopback that keeps what is posted to it.</summary>
internal sealed class Receiver : IAsyncDisposable
{
    private readonly WebApplication _app;

    private Receiver()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls(Url);
        _app = builder.Build();
        _app.Run(async http =>
        {
            using var body = new StreamReader(http.Request.Body);
            Posts.Enqueue((http.Request.Path, http.Request.Headers["webhook-id"].ToString(), await body.ReadToEndAsync()));
            await Answer(http);
        });
    }

    public string Url { get; } = $"http://127.0.0.1:{Loopback.FreePort()}";

    public ConcurrentQueue<(string Path, string Id, string Body)> Posts { get; } = new();

    public RequestDelegate Answer { get; set; } = _ => Task.CompletedTask;

    public static async Task<Receiver> StartAsync()
    {
        var receiver = new Receiver();
        await receiver._app.StartAsync();
        return receiver;
    }

    public void AnswerWith(int status, string? retryAfter = null) => Answer = http =>
    {
        http.Response.StatusCode = status;
        http.Response.Headers.Location = "/elsewhere";
        http.Response.Headers.RetryAfter = retryAfter;
        return Task.CompletedTask;
    };

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}
