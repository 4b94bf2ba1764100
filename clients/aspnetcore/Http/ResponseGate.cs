using System.IO.Pipelines;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>
/// Stands between the whole app and the web server, so that it can drop a body and have the last word on headers. It has
/// to be there from the start, since Blazor takes hold of the body before a page signs anyone in.
/// </summary>
internal sealed class ResponseGate : IHttpResponseBodyFeature
{
    private readonly HttpContext _http;
    private readonly IHttpResponseBodyFeature _server;

    private ResponseGate(HttpContext http)
    {
        _http = http;
        _server = http.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
    }

    public event Action<IHeaderDictionary>? BeforeSending;

    public bool IsShut { get; private set; }

    public Stream Stream => field ??= new GatedStream(this, _server.Stream);

    public PipeWriter Writer => field ??= new GatedWriter(this, _server.Writer);

    public static ResponseGate Of(HttpContext http) => http.Features.Get<ResponseGate>() ?? AddTo(http);

    public void Shut() => IsShut = true;

    public void DisableBuffering() => _server.DisableBuffering();

    public Task StartAsync(CancellationToken cancellationToken = default) => _server.StartAsync(cancellationToken);

    public Task SendFileAsync(string path, long offset, long? count, CancellationToken cancellationToken = default) =>
        IsShut ? Task.CompletedTask : _server.SendFileAsync(path, offset, count, cancellationToken);

    public Task CompleteAsync() => _server.CompleteAsync();

    private static ResponseGate AddTo(HttpContext http)
    {
        var gate = new ResponseGate(http);
        http.Features.Set(gate);
        http.Features.Set<IHttpResponseBodyFeature>(gate);

        // Those that are registered first run last.
        http.Response.OnStarting(static gate => ((ResponseGate)gate).FinishHeadersAsync(), gate);
        return gate;
    }

    private Task FinishHeadersAsync()
    {
        BeforeSending?.Invoke(_http.Response.Headers);
        return Task.CompletedTask;
    }

    internal sealed class StartupFilter : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use(rest => http =>
        {
            AddTo(http);
            return rest(http);
        }));
    }
}
