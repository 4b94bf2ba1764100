using System.Security.Cryptography;
using System.Text;
using MudBlazor;
using TwoFactorBlazor.Infrastructure.Appearance;

namespace TwoFactorBlazor.Components.Layout;

/// <summary>
/// Our MudBlazor theme, as one style sheet holding both palettes. A theme provider in the page
/// would learn of dark mode only once the circuit is up, and flash white until then.
/// </summary>
internal static class Theme
{
    public const string Path = "/theme.css";

    // How much further a button moves from its text's colour under the pointer.
    private const double Hover = 0.2;

    private static readonly string _version = Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes(StyleSheetFor(Rgb.Black, Rgb.White, new ButtonColors(Rgb.Black)))), 0, 6);

    public static string UrlFor(Branding branding) => $"{Path}?v={_version}-{branding.Color.ToString()[1..]}";

    public static string StyleSheetFor(Branding branding) => StyleSheetFor(branding.OnLight, branding.OnDark, branding.Button);

    private static string StyleSheetFor(Rgb onLight, Rgb onDark, ButtonColors button) =>
        new Generator(Light(onLight)).Rule(":root") + new Generator(Dark(onDark)).Rule(":root[data-theme=dark]")
        + RuleFor(button, focus: onLight);

    /// <summary>MudBlazor has one primary colour for links and for buttons, and only links need it darkened.</summary>
    private static string RuleFor(ButtonColors button, Rgb focus) =>
        $":root:not([data-theme=dark]) .mud-button-filled-primary{{--mud-palette-primary:{button.Ground};"
        + $"--mud-palette-primary-text:{button.Text};--mud-palette-primary-darken:{button.Hover};"
        + $"box-shadow:inset 0 0 0 1px {button.Edge}!important;outline-color:{focus}}}";

    private static PaletteLight Light(Rgb primary) => new()
    {
        Primary = primary.ToString(),
        PrimaryDarken = primary.Mix(Rgb.Black, Hover).ToString(),
        Success = "#14703f",
        Warning = "#8a5200",
        Error = "#b4231b",
        Info = "#2451c6",
        Background = "#f3f5f9",
        BackgroundGray = "#eceff5",
        Surface = "#ffffff",
        TextPrimary = "#172033",
        TextSecondary = "#525c70",
        ActionDefault = "#525c70",
        LinesDefault = "#dde2ec",
        LinesInputs = "#7c869a",
        Divider = "#dde2ec",
    };

    private static PaletteDark Dark(Rgb primary) => new()
    {
        Primary = primary.ToString(),
        PrimaryDarken = primary.Mix(Rgb.White, Hover).ToString(),
        PrimaryContrastText = "#0d1526",
        Success = "#6bd69b",
        Warning = "#f3bd63",
        Error = "#ff9a91",
        ErrorDarken = "#ffb4ad",
        ErrorContrastText = "#2b0a07",
        Info = "#8fb0ff",
        Background = "#0f141f",
        BackgroundGray = "#232c3f",
        Surface = "#19202f",
        TextPrimary = "#e8ecf5",
        TextSecondary = "#a6b0c4",
        ActionDefault = "#a6b0c4",
        LinesDefault = "#2e384d",
        LinesInputs = "#76829b",
        Divider = "#2e384d",
        OverlayDark = "rgba(5,8,14,0.7)",
    };

    private sealed class Generator : MudThemeProvider
    {
        public Generator(Palette palette) => Theme = new MudTheme
        {
            PaletteLight = palette,
            LayoutProperties = new LayoutProperties { DefaultBorderRadius = "8px" },
            Typography = new Typography
            {
                Default = new DefaultTypography
                {
                    FontFamily = ["Inter", "system-ui", "sans-serif"],
                    FontSize = "1rem",
                    LineHeight = "1.5",
                    LetterSpacing = "normal",
                },
                Button = new ButtonTypography
                {
                    TextTransform = "none",
                    FontWeight = "600",
                    FontSize = "0.9375rem",
                    LetterSpacing = "normal",
                },
            },
        };

        public string Rule(string selector)
        {
            var css = BuildTheme();
            return selector + css[css.IndexOf('{')..(css.LastIndexOf('}') + 1)];
        }
    }
}
