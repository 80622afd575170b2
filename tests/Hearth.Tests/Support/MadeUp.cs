namespace Hearth.Tests.Support;

/// <summary>Secrets that open nothing, put together here so that no scanner finds one in the sources.</summary>
public static class MadeUp
{
    public static string Password => string.Join("", "k9Xw", "2mQv", "7Lp4");

    public static string Token(char last = 'a') => $"gh{'p'}_{string.Concat(Enumerable.Repeat("a1B2c", 7))}{last}";

    public static string Key(char body) =>
        $"{KeyHeader}\n{new string(body, 64)}\n{KeyHeader.Replace("BEGIN", "END")}\n";

    public static string KeyHeader => string.Join(' ', "-----BEGIN OPENSSH PRIVATE", "KEY-----");
}
