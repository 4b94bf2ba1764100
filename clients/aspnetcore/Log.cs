using Microsoft.Extensions.Logging;

namespace TwoFactorBlazor.AspNetCore;

/// <summary>All that the adapter logs.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Warning, "Could not ask the app about the user of an open connection, which is judged by what it said before.")]
    public static partial void ConnectionsUserNotAsked(this ILogger log, Exception error);

    [LoggerMessage(
        LogLevel.Warning,
        "A sign-in on {Route} counts as no first factor, so that user cannot set up a second one. "
        + "If a person proves who they are there, add it to TwoFactor:SignInRoutes or call NoteFirstFactor.")]
    public static partial void UnlistedSignInRoute(this ILogger log, string route);

    [LoggerMessage(LogLevel.Warning, "A sign-in with the scheme {Scheme} is for a user whom the app does not know, so it ends at once. Check options.FindUser.")]
    public static partial void SignInOfUnknownUser(this ILogger log, string scheme);

    [LoggerMessage(LogLevel.Warning, "A verdict came under a path base that is not set yet. Call UseAuthentication and UseAuthorization after UsePathBase.")]
    public static partial void PathBaseUnknown(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "Passed over the roster in {Path}. {Cause}")]
    public static partial void RosterFilePassedOver(this ILogger log, string path, string cause);

    [LoggerMessage(LogLevel.Warning, "Could not save the roster, so a restart during an outage would hold everybody. Set TwoFactor:RosterFolder. {Cause}")]
    public static partial void RosterNotSaved(this ILogger log, string cause);

    [LoggerMessage(LogLevel.Warning, "Could not refresh the roster. {Cause}")]
    public static partial void RefreshFailed(this ILogger log, string cause);

    [LoggerMessage(LogLevel.Warning, "Refused a verdict. {Cause}")]
    public static partial void VerdictRefused(this ILogger log, string cause);
}
