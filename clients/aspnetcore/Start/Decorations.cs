using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;

namespace TwoFactorBlazor.AspNetCore.Start;

/// <summary>Puts services of ours around the app's, and can tell later whether they are still in use.</summary>
internal sealed class Decorations(IServiceCollection services)
{
    private readonly ConcurrentDictionary<Type, bool> _made = [];
    private readonly List<ServiceDescriptor> _ours = [];

    /// <param name="wrap">Makes ours.</param>
    /// <param name="orElse">The framework's class, for a service that the app may add only later.</param>
    public void Add<T>(Func<T, IServiceProvider, T> wrap, Type? orElse = null)
        where T : class
    {
        var old = LastOf(typeof(T)) ?? ServiceDescriptor.Transient(typeof(T), provider => ActivatorUtilities.CreateInstance(provider, orElse!));
        var ours = ServiceDescriptor.Describe(typeof(T), Make, old.Lifetime);
        services.Remove(old);
        services.Add(old.ImplementationType is { } type
            ? new ServiceDescriptor(typeof(T), this, type, old.Lifetime)
            : new ServiceDescriptor(typeof(T), this, (provider, _) => old.ImplementationInstance ?? old.ImplementationFactory!(provider), old.Lifetime));
        services.Add(ours);
        _ours.Add(ours);

        object Make(IServiceProvider provider)
        {
            if (!_made.ContainsKey(typeof(T)))
            {
                _made[typeof(T)] = true;
            }

            return wrap(provider.GetRequiredKeyedService<T>(this), provider);
        }
    }

    /// <summary>A library may stand around ours in turn, so one that is no longer the last is made, to see whether ours is made with it.</summary>
    public string? FindReplaced(IServiceProvider provider)
    {
        using var scope = provider.CreateScope();
        foreach (var type in _ours.Where(ours => LastOf(ours.ServiceType) != ours).Select(ours => ours.ServiceType))
        {
            scope.ServiceProvider.GetService(type);
            if (!_made.ContainsKey(type))
            {
                return type.Name;
            }
        }

        return null;
    }

    private ServiceDescriptor? LastOf(Type type) => services.LastOrDefault(service => service.ServiceType == type && !service.IsKeyedService);
}
