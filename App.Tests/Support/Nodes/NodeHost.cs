using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Support.Nodes;

/// <summary>
/// The far end of <see cref="SecondProcess"/>. It runs each request on its input as it comes, side by side, and ends
/// when the input does.
/// </summary>
internal sealed class NodeHost
{
    public const string Flag = "--second-node";

    private readonly ConcurrentDictionary<Guid, ServiceProvider> _nodes = new();
    private readonly Lock _clocks = new();

    public async Task<int> ServeAsync()
    {
        while (await Console.In.ReadLineAsync() is { } line)
        {
            var request = JsonSerializer.Deserialize<Request>(line)!;
            _ = Task.Run(async () => Console.WriteLine(JsonSerializer.Serialize(await AnswerAsync(request))));
        }

        return 0;
    }

    private static async Task<ServiceProvider> OpenAsync(Request first)
    {
        var settings = Site.Read(first.Node.Settings) with { BcryptCost = first.Node.BcryptCost, BackupCodeCost = first.Node.BackupCodeCost };
        var node = Site.NewNode(settings, new FakeTimeProvider(first.Now), TextWriter.Null);
        await node.GetRequiredService<KeyRing>().UnlockAsync();
        return node;
    }

    private static async Task<object?> InvokeAsync(IServiceProvider services, ServiceCall call)
    {
        var type = Type.GetType(call.Service, throwOnError: true)!;
        var method = (MethodInfo)type.Module.ResolveMethod(call.MethodToken)!;
        var arguments = method.GetParameters().Zip(call.Arguments, Read);

        var running = (Task)method.Invoke(ActivatorUtilities.GetServiceOrCreateInstance(services, type), [.. arguments])!;
        await running;
        return method.ReturnType.GetProperty(nameof(Task<>.Result))?.GetValue(running);

        object? Read(ParameterInfo parameter, JsonElement json) => parameter.ParameterType == typeof(GuardedApp)
            ? services.GetRequiredService<Settings>().Apps.Single(app => app.Name == json.GetString())
            : json.Deserialize(parameter.ParameterType);
    }

    /// <summary>Null unless it is a <see cref="Result{T}"/> that has a value.</summary>
    private static object? ValueOf(Result result)
    {
        object?[] refusalAndValue = [null, null];
        result.GetType().GetMethod(nameof(Result<>.IsRefused))?.Invoke(result, refusalAndValue);
        return refusalAndValue[1];
    }

    private async Task<Reply> AnswerAsync(Request request)
    {
        try
        {
            var outcome = await RunAsync(request);
            return outcome is Result result
                ? new Reply(request.Id, JsonSerializer.SerializeToElement(ValueOf(result)), result.Refusal)
                : new Reply(request.Id, JsonSerializer.SerializeToElement(outcome));
        }
        catch (Exception error)
        {
            return new Reply(request.Id, Value: null, Failure: error.ToString());
        }
    }

    private async Task<object?> RunAsync(Request request)
    {
        if (request.Errand == Errand.Open)
        {
            _nodes[request.Node.Id] = await OpenAsync(request);
            return null;
        }

        var node = _nodes[request.Node.Id];
        if (request.Errand == Errand.Close)
        {
            _nodes.TryRemove(request.Node.Id, out _);
            await node.DisposeAsync();
            return null;
        }

        CatchUp((FakeTimeProvider)node.GetRequiredService<TimeProvider>(), request.Now);
        await using var scope = node.CreateAsyncScope();
        return await InvokeAsync(scope.ServiceProvider, request.Call!);
    }

    /// <summary>Requests may overtake each other, and time never goes back.</summary>
    private void CatchUp(FakeTimeProvider clock, DateTimeOffset now)
    {
        lock (_clocks)
        {
            if (now > clock.GetUtcNow())
            {
                clock.SetUtcNow(now);
            }
        }
    }
}
