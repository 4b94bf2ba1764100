using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>The adapter's own paths.</summary>
internal static class AdapterPaths
{
    public const string Root = "/_twofactor";
    public const string Back = "/back";
    public const string Begin = "/begin";
    public const string Continue = "/continue";
    public const string Leave = "/leave";
    public const string Security = "/security";
    public const string StepUp = "/step-up";
    public const string Users = "/users";
    public const string ReturnUrl = "returnUrl";

    public static string Of(TwoFactorPurpose purpose) => purpose switch
    {
        TwoFactorPurpose.StepUp => StepUp,
        TwoFactorPurpose.Security => Security,
        _ => Continue,
    };

    public static string UrlOf(HttpContext http, string path, string? returnUrl = null)
    {
        var url = http.Request.PathBase.Add(Root + path).ToUriComponent();
        return returnUrl is null ? url : QueryHelpers.AddQueryString(url, ReturnUrl, returnUrl);
    }
}
