using Microsoft.AspNetCore.Components;
using TwoFactorBlazor.Features.Sessions;

namespace TwoFactorBlazor.Components.Shared;

internal static class ReturnNavigation
{
    /// <summary>Goes to a return URL, with a notice if a page of ours is there to show it.</summary>
    public static void GoOnTo(this NavigationManager navigation, string? returnUrl, Notice? notice = null)
    {
        var url = ReturnUrl.LocalOrHome(returnUrl);
        if (ReturnUrl.LeavesSite(url))
        {
            navigation.NavigateTo(url, forceLoad: true, replace: true);
            return;
        }

        navigation.NavigateTo(notice?.On(url) ?? url, replace: true);
    }
}
