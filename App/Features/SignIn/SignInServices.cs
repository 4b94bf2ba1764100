namespace TwoFactorBlazor.Features.SignIn;

internal static class SignInServices
{
    public static IServiceCollection AddSignIn(this IServiceCollection services) => services
        .AddScoped<SignInFlow>()
        .AddScoped<Reauthentication>()
        .AddScoped<TurnOff>()
        .AddScoped<PasswordReset>();
}
