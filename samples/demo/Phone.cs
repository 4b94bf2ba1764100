using System.Collections.Concurrent;
using OtpNet;

namespace Demo;

/// <summary>An authenticator app on the console.</summary>
internal sealed class Phone(IEnumerable<(string Name, byte[] Secret)> accounts)
{
    private readonly ConcurrentQueue<(string Name, byte[] Secret)> _accounts = new(accounts);

    public void ShowCodes() =>
        Console.WriteLine($"Codes: {string.Join("   ", _accounts.Select(account => $"{account.Name} {new Totp(account.Secret).ComputeTotp()}"))}");

    public void TakePastedKeys()
    {
        var pasted = 0;
        while (Console.ReadLine() is { } line)
        {
            try
            {
                _accounts.Enqueue(($"pasted{pasted + 1}", Base32Encoding.ToBytes(string.Concat(line.Split()))));
                pasted++;
                ShowCodes();
            }
            catch (ArgumentException)
            {
                Console.WriteLine("That is no key. A key has only letters and the digits 2 to 7.");
            }
        }
    }
}
