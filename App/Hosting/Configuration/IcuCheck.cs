using System.Text;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Configuration;

internal static class IcuCheck
{
    /// <summary>
    /// Without ICU, normalising silently does nothing, and a password with an accent would stop matching its hash.
    /// </summary>
    public static void Require()
    {
        if ("e\u0301\uFF21".Normalize(NormalizationForm.FormKC) != "\u00E9A")
        {
            throw new StartupException(
                "Unicode support is off. Install ICU (libicu) and unset DOTNET_SYSTEM_GLOBALIZATION_INVARIANT.");
        }
    }
}
