using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Files.Templates;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Files.Secrets;

/// <summary>Encrypts and decrypts as chezmoi's config says, so that each tool reads what the other wrote.</summary>
/// <param name="ownKey">hearth's age key, which serves beside those of the config.</param>
public sealed class ChezmoiCipher(Configuration configuration, AbsPath ownKey)
{
    private readonly ChezmoiConfig config = configuration.Chezmoi ?? new(TableNode.Empty, configuration.Machine);

    /// <summary>The program that decrypts its input, or a file that is named after these words.</summary>
    public string[] DecryptWords(string name) =>
        ToolFor(name) switch
        {
            "gpg" => [.. Program("gpg"), "--quiet", "--decrypt"],
            "age" => [.. Program("age"), "--decrypt", .. IsByPassphrase ? [] : Identities()],
            _ => [],
        };

    private bool IsByPassphrase => config.Flag("age", "passphrase") == true;

    public byte[] Decrypt(FileEntry entry) =>
        DecryptWords(entry.Source.Name) is [_, ..] words
            ? Run(entry, ToolFor(entry.Source.Name), [.. words, entry.Source.Value], [], "decrypt")
            : FileSystem.TryRead(entry.Source) ?? [];

    /// <summary>For a template's <c>decrypt</c>.</summary>
    public byte[] Decrypt(FileEntry asker, byte[] stored) =>
        DecryptWords("") is [_, ..] words ? Run(asker, ToolFor(""), words, stored, "decrypt") : stored;

    public byte[] Encrypt(FileEntry entry, byte[] plain)
    {
        var tool = ToolFor(entry.Source.Name);
        string[] words = tool switch
        {
            "gpg" when config.Flag("gpg", "symmetric") == true => [.. Program(tool), "--armor", "--symmetric"],
            "gpg" =>
            [
                .. Program(tool),
                "--armor",
                .. Each("--recipient", Listed(tool, "recipient", "recipients")),
                "--encrypt",
            ],
            "age" => [.. Program(tool), "--armor", "--encrypt", .. IsByPassphrase ? ["--passphrase"] : Recipients()],
            _ => [],
        };
        return words is [] ? plain : Run(entry, tool, words, plain, "encrypt");
    }

    private string ToolFor(string name) =>
        Path.GetExtension(name) switch
        {
            var ending when config.Encryption is { } tool && ending == config.EncryptedSuffix => tool,
            ".asc" => "gpg",
            ".age" => "age",
            _ => config.Encryption ?? "age",
        };

    private string[] Program(string tool) => [config.Text(tool, "command") ?? tool, .. config.Texts(tool, "args")];

    private IEnumerable<string> Listed(string tool, string one, string many) =>
        config.Texts(tool, one).Concat(config.Texts(tool, many)).Where(text => text != "");

    private IEnumerable<AbsPath> Files(string one, string many) =>
        Listed("age", one, many).Select(path => config.Machine.Places.Expand(path, config.Machine.Home));

    private static IEnumerable<string> Each(string flag, IEnumerable<string> values) =>
        values.SelectMany(value => new[] { flag, value });

    private string[] Identities() =>
        Files("identity", "identities").Prepend(ownKey).Distinct().Where(FileSystem.IsFile).ToList() is [_, ..] keys
            ? [.. Each("--identity", keys.Select(key => key.Value))]
        : config.Find("age", "args") is not null ? []
        : throw new SecretUnavailableException(
            $"it is encrypted, and there is no key at {config.Machine.Places.Abbreviate(ownKey)}",
            "copy the key there from a machine that has it"
        );

    private string[] Recipients()
    {
        string[] named =
        [
            .. Each("--recipient", Listed("age", "recipient", "recipients")),
            .. Each("--recipients-file", Files("recipientsFile", "recipientsFiles").Select(file => file.Value)),
        ];
        return named is [] || config.Flag("age", "symmetric") == true ? Identities() : named;
    }

    private byte[] Run(FileEntry entry, string tool, string[] words, byte[] input, string purpose)
    {
        var machine = config.Machine.With([
            .. Terminal(),
            .. configuration.Code.For(entry.Repository) == Permit.Granted ? config.Variables.Value : [],
        ]);
        // The config may be the repository's, and so may choose the program and all that it does.
        if (!Program(tool).SequenceEqual([tool]))
            WithheldException.ThrowIfRefused(
                configuration,
                entry,
                $"run {string.Join(' ', Program(tool).Take(1))}",
                new(entry.Source.Value, 1)
            );
        if (machine.Variable(Vault.UnattendedVariable) is not null && (tool == "gpg" || IsByPassphrase))
            throw new SecretUnavailableException($"it is encrypted, and {tool} might prompt");
        if (!machine.HasCommand(words[0]))
            throw new SecretUnavailableException($"it is encrypted, and {words[0]} is not installed");
        var outcome = new Invocation(machine, words[0], words[1..]) { Input = input }.Capture();
        return outcome.Succeeded
            ? outcome.Bytes
            : throw new SecretUnavailableException(
                $"cannot {purpose} {entry.Source.Name}: {outcome.Complaint.Split('\n')[0].Replace("age: error: ", "")}"
            );
    }

    // With its input piped, gpg cannot tell where to ask for a passphrase.
    private IEnumerable<(string, string?)> Terminal() =>
        config.Machine.Variable("GPG_TTY") is null
        && FileSystem.ReadLink(AbsPath.From("/proc/self/fd/0")) is { } input
        && (
            input.StartsWith("/dev/pts/", StringComparison.Ordinal)
            || input.StartsWith("/dev/tty", StringComparison.Ordinal)
        )
            ? [("GPG_TTY", input)]
            : [];
}
