using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>Firefox as it is installed, driven over Marionette. Playwright needs a build of its own.</summary>
internal sealed class Firefox : IAsyncDisposable
{
    private readonly Daemon _process = new();
    private readonly TcpClient _socket = new();
    private int _commands;

    public async Task StartAsync()
    {
        // It calls home unless it is told not to. With no DNS and a proxy that is not there, it reaches only loopback.
        await File.WriteAllTextAsync(Path.Combine(_process.Folder, "user.js"), $"""
            user_pref("marionette.port", {_process.Port});
            user_pref("network.dns.disabled", true);
            user_pref("network.proxy.type", 1);
            user_pref("network.proxy.socks", "127.0.0.1");
            user_pref("network.proxy.socks_port", {Loopback.FreePort()});
            user_pref("network.proxy.failover_direct", false);
            user_pref("network.proxy.allow_bypass", false);
            """);
        var program = Environment.GetEnvironmentVariable("FIREFOX") ?? Tools.Find("firefox-esr", "firefox");
        Assert.True(program is not null, "Install Firefox, or give its path in FIREFOX.");
        _process.Variables["HOME"] = _process.Folder;
        await _process.LaunchAsync(program, ["--headless", "--marionette", "--profile", _process.Folder], "Listening on port");
        await _socket.ConnectAsync(IPAddress.Loopback, _process.Port);
        await ReceiveAsync();
        await SendAsync("NewSession", new { timeouts = new { @implicit = 60_000 } });
    }

    public Task OpenAsync(string url) => SendAsync("Navigate", new { url });

    /// <summary>Waits for the circuit, since the form before it is replaced.</summary>
    public async Task TypeAsync(string field, string text) =>
        await SendAsync("ElementSendKeys", new { id = await FindAsync($"//form[not(@data-waiting)]//input[@name='{field}']"), text });

    public async Task PressAsync(string name) => await SendAsync(
        "ElementClick",
        new { id = await FindAsync($"//*[self::button or self::label][normalize-space()='{name}']") });

    public async Task<string> TextAsync(string xpath) =>
        (string)(await SendAsync("GetElementText", new { id = await FindAsync(xpath) }))!["value"]!;

    public Task IsAtAsync(string heading) => FindAsync($"//h1[normalize-space()='{heading}']");

    public async Task ScreenshotAsync(string path)
    {
        var picture = await SendAsync("TakeScreenshot", new { full = true });
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        await File.WriteAllBytesAsync(path, Convert.FromBase64String((string)picture!["value"]!));
    }

    public ValueTask DisposeAsync()
    {
        _socket.Dispose();
        return _process.DisposeAsync();
    }

    private async Task<string> FindAsync(string xpath)
    {
        var found = await SendAsync("FindElement", new { @using = "xpath", value = xpath });
        return (string)found!["value"]!.AsObject().First().Value!;
    }

    private async Task<JsonNode?> SendAsync(string command, object parameters)
    {
        var message = JsonSerializer.Serialize<object[]>([0, ++_commands, $"WebDriver:{command}", parameters]);
        await _socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{message.Length}:{message}"));
        var answer = await ReceiveAsync();
        Assert.True(answer[2] is null, $"{message}: {answer[2]?["message"]}");
        return answer[3];
    }

    /// <summary>A message is its length, a colon and JSON.</summary>
    private async Task<JsonNode> ReceiveAsync()
    {
        var digit = new byte[1];
        var length = 0;
        await _socket.GetStream().ReadExactlyAsync(digit);
        while (digit[0] != ':')
        {
            length = (length * 10) + (digit[0] - '0');
            await _socket.GetStream().ReadExactlyAsync(digit);
        }

        var message = new byte[length];
        await _socket.GetStream().ReadExactlyAsync(message);
        return JsonNode.Parse(message)!;
    }
}
