using System.Linq.Expressions;
using System.Text.Json;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Tests.Support.Nodes;

/// <summary>One site's services in the <see cref="SecondProcess"/>. Arguments and results travel as JSON.</summary>
internal sealed class SecondNode(SecondProcess process, NodeSetup setup, TimeProvider clock) : IAsyncDisposable
{
    /// <summary>Ahead of the first call, which would otherwise come late to a race.</summary>
    public Task OpenAsync() => AskAsync(Errand.Open);

    /// <param name="call">One method of the service, with arguments that are worked out here.</param>
    public async Task<TResult> CallAsync<TResult>(LambdaExpression call)
    {
        var reply = await SendAsync(call);
        if (!typeof(TResult).IsAssignableTo(typeof(Result)))
        {
            return reply.Value!.Value.Deserialize<TResult>()!;
        }

        object?[] parts = typeof(TResult).GenericTypeArguments is [var valueType]
            ? [reply.Value?.Deserialize(valueType), reply.Refusal]
            : [reply.Refusal];
        return (TResult)Activator.CreateInstance(typeof(TResult), parts)!;
    }

    public Task<Reply> SendAsync(LambdaExpression call)
    {
        var body = (MethodCallExpression)call.Body;
        var service = call.Parameters[0].Type.AssemblyQualifiedName!;
        return AskAsync(Errand.Call, new ServiceCall(service, body.Method.MetadataToken, [.. body.Arguments.Select(ToJson)]));
    }

    public async ValueTask DisposeAsync() => await AskAsync(Errand.Close);

    /// <summary>An app goes by its name, since the other node has its own from the same settings.</summary>
    private static JsonElement ToJson(Expression argument)
    {
        var value = Expression.Lambda(argument).Compile(preferInterpretation: true).DynamicInvoke();
        return JsonSerializer.SerializeToElement(value is GuardedApp app ? app.Name : value);
    }

    private Task<Reply> AskAsync(Errand errand, ServiceCall? call = null) =>
        process.AskAsync(new Request(Guid.NewGuid(), errand, setup, clock.GetUtcNow(), call));
}
