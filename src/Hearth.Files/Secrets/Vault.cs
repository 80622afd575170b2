using System.IO.Hashing;
using System.Text;
using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Files.Secrets;

/// <summary>A secret that this machine cannot get at. Whatever needs it is skipped, and the rest applies.</summary>
public sealed class SecretUnavailableException(string message, string? hint = null)
    : HearthException(ExitCode.NeedsUser, message, null, hint);

/// <summary>Encrypts and decrypts with the user's own <c>age</c>, and looks secrets up by name. Plain text only passes through pipes.</summary>
public sealed class Vault(Configuration configuration)
{
    public const string FileName = "secrets.age";
    public const string Withheld = "its secret was not sent";

    /// <summary>Set when nobody is there, as in a background sync.</summary>
    public const string UnattendedVariable = "HEARTH_UNATTENDED";
    private readonly Machine machine = configuration.Machine;
    private readonly TableNode settings = configuration.Root.Table("secrets");
    private readonly Dictionary<string, string> answers = [];
    private readonly HashSet<string> watched = [];
    private List<TableNode>? tables;

    public AbsPath Identity =>
        settings.Text("identity") is { } path
            ? machine.Places.Expand(path, machine.Places.Config)
            : machine.Places.Config / "key.txt";

    /// <summary>On a host that was sent its secrets: all that there are. No key or command is used then.</summary>
    public IReadOnlyDictionary<string, byte[]>? Supplied { get; set; }

    public ChezmoiCipher Chezmois => new(configuration, Identity);

    public static string KeyOfFile(byte[] stored) => $"file {Digest.Of(stored)}";

    public static string KeyOfName(string name) => $"name {name}";

    public byte[] Decrypt(AbsPath file)
    {
        if (Supplied is not null)
            return TakeSupplied(KeyOfFile(FileSystem.TryRead(file) ?? []));
        return Decrypt(file, null).Bytes;
    }

    public byte[] Decrypt(FileEntry entry) =>
        entry.IsChezmois && Supplied is null ? Chezmois.Decrypt(entry) : Decrypt(entry.Source);

    /// <summary>The plain text, or null if this machine cannot get at it.</summary>
    public byte[]? TryDecrypt(AbsPath file)
    {
        try
        {
            return Decrypt(file);
        }
        catch (SecretUnavailableException)
        {
            return null;
        }
    }

    /// <summary>The plain content of a source. A large one is held in memory only to be written to a target that lacks it.</summary>
    public Content Open(FileEntry entry)
    {
        var (file, target) = (entry.Source, entry.Target);
        if (Supplied is not null || entry.IsChezmois || FileSystem.Follow(file).Size <= Content.Large)
            return Content.Of(Decrypt(entry));
        var (hash, length, buffer) = (new XxHash128(), 0L, new byte[1 << 16]);
        Decrypt(file, plain =>
        {
            for (int count; (count = plain.Read(buffer)) > 0; length += count)
                hash.Append(buffer.AsSpan(0, count));
        });
        var digest = Convert.ToHexStringLower(hash.GetCurrentHash());
        return
            FileSystem.Status(target) is { IsFile: true } status
            && status.Size == length
            && FileSystem.CanRead(target)
            && Content.OfFile(target) is var live
            && live.Digest == digest
            ? live
            : Content.Later(digest, length, () => Decrypt(file));
    }

    /// <summary>Encrypts to this machine's key and to <c>secrets.recipients</c>, as text that git can hold.</summary>
    public byte[] Encrypt(byte[] plain) => Encrypt(new MemoryStream(plain)).Bytes;

    /// <summary>What an entry's source must hold for this plain content.</summary>
    public Content Encrypt(FileEntry entry, Content plain, Spool spool)
    {
        if (entry.IsChezmois)
            return Content.Of(Chezmois.Encrypt(entry, plain.Read()));
        if (plain.File is not { } file)
            return Content.Of(Encrypt(plain.Read()));
        // age reads the file itself, so that a failed read is its error and not an early end.
        var output = spool.NewFile();
        Encrypt(Stream.Null, "--output", output.Value, file.Value);
        return Digest.OfFile(file) == plain.Digest
            ? Content.OfFile(output)
            : throw HearthException.Failed($"{file} changed while it was encrypted", "run the command again");
    }

    /// <summary>The text of a new key file.</summary>
    public byte[] GenerateKey() => new Invocation(machine, "age-keygen").Capture().OrFail("make a key").Bytes;

    /// <summary>A secret from the last <c>secrets.age</c> that has it, or else from the user's command.</summary>
    public string Find(string name)
    {
        if (answers.TryGetValue(name, out var known))
            return known;
        if (Supplied is not null)
            return answers[name] = Encoding.UTF8.GetString(TakeSupplied(KeyOfName(name)));
        var command = Command();
        try
        {
            tables ??=
            [
                .. configuration
                    .Repositories.Reverse()
                    .Select(repository => repository.Root / FileName)
                    .Where(FileSystem.IsFile)
                    .Select(file => Parse(Decrypt(file), file)),
            ];
        }
        catch (SecretUnavailableException) when (command.Count > 0)
        {
            tables = [];
        }
        foreach (var table in tables)
        {
            if ((table[name] ?? table.Dig(name.Split('.')))?.AsText is { } text)
                return answers[name] = text;
        }
        if (command.Count > 0)
            return answers[name] = Ask(command, name);
        throw tables.Count > 0
            ? HearthException.Invalid(
                $"{FileName} has no secret '{name}'{Words.DidYouMean(name, tables.SelectMany(table => table.Keys))}"
            )
            : new SecretUnavailableException(
                $"the secret '{name}' needs a {FileName} in the repository, or secrets.command in local.toml"
            );
    }

    /// <summary>Notes a value that a password manager gave, so that no capture writes it into a source.</summary>
    public void Watch(string value) => watched.Add(value);

    /// <summary>Whether a change to a text brings in the value of a secret that was looked up.</summary>
    public bool IsRevealedBy(string before, string after) =>
        answers
            .Values.Concat(watched)
            .Any(value => value.Length > 2 && after.AsSpan().Count(value) > before.AsSpan().Count(value));

    /// <summary>Reads the plain text of a <c>secrets.age</c>: TOML, YAML or JSON.</summary>
    public static TableNode Parse(byte[] plain, AbsPath file)
    {
        Location? fault = null;
        foreach (var syntax in new[] { Syntax.Toml, Syntax.Json, Syntax.Yaml })
        {
            try
            {
                if (Documents.Parse(plain, file.Value, syntax) is TableNode table)
                    return table;
            }
            catch (HearthException error)
            {
                fault ??= error.At;
            }
        }
        // The parser's own message could quote a secret.
        throw HearthException.Invalid(
            "the decrypted text is not a table of secrets",
            fault ?? new(file.Value),
            "write one a line, as: name = \"value\""
        );
    }

    private static string FirstLine(Outcome outcome) => outcome.Complaint.Split('\n')[0].Replace("age: error: ", "");

    private Outcome Decrypt(AbsPath file, Action<Stream>? read)
    {
        RequireKey();
        var outcome = new Invocation(machine, "age", "--decrypt", "--identity", Identity.Value, file.Value).Pipe(
            Stream.Null,
            read
        );
        return outcome.Succeeded
            ? outcome
            : throw new SecretUnavailableException($"cannot decrypt {file.Name}: {FirstLine(outcome)}");
    }

    private Outcome Encrypt(Stream plain, params string[] files)
    {
        RequireKey();
        string[] arguments =
        [
            "--encrypt",
            "--armor",
            "--identity",
            Identity.Value,
            .. settings.Texts("recipients").Select(key => $"--recipient={key}"),
            .. files,
        ];
        var outcome = new Invocation(machine, "age", arguments).Pipe(plain);
        return outcome.Succeeded ? outcome : throw HearthException.Failed($"cannot encrypt: {FirstLine(outcome)}");
    }

    private byte[] TakeSupplied(string key) =>
        Supplied!.GetValueOrDefault(key) ?? throw new SecretUnavailableException(Withheld);

    private void RequireKey()
    {
        if (!FileSystem.IsFile(Identity))
            throw new SecretUnavailableException(
                $"it is encrypted, and there is no key at {machine.Places.Abbreviate(Identity)}",
                "copy the key there from a machine that has it"
            );
        if (!machine.HasCommand("age"))
            throw new SecretUnavailableException("it is encrypted, and age is not installed");
    }

    // A repository must not name a program that status would run.
    private IReadOnlyList<string> Command() =>
        settings["command"] switch
        {
            null => [],
            var node when node.At.File != machine.Places.LocalConfig.Value => throw HearthException.Invalid(
                "only local.toml may set secrets.command",
                node.At
            ),
            ScalarNode line =>
            [
                "sh",
                "-c",
                line.Text.Contains("{name}") ? ShellText(line.Text) : line.Text + " \"$1\"",
                "sh",
                "{name}",
            ],
            _ => settings.Texts("command"),
        };

    // The name reaches the shell as $1, quoted to suit the place where {name} stands.
    private static string ShellText(string line)
    {
        var (text, quote) = (new StringBuilder(), '\0');
        foreach (var (index, piece) in line.Split("{name}").Index())
        {
            if (index > 0)
                text.Append(
                    quote switch
                    {
                        '"' => "${1}",
                        '\'' => "'\"$1\"'",
                        _ => "\"$1\"",
                    }
                );
            text.Append(piece);
            foreach (var c in piece.Replace("\\\"", ""))
                quote =
                    c == quote ? '\0'
                    : quote == '\0' && c is ('"' or '\'') ? c
                    : quote;
        }
        return text.ToString();
    }

    private string Ask(IReadOnlyList<string> command, string name)
    {
        if (name.StartsWith('-'))
            throw HearthException.Invalid($"a secret's name cannot start with a dash: '{name}'");
        if (machine.Variable(UnattendedVariable) is not null)
            throw new SecretUnavailableException($"the secret '{name}' comes from a command, which might prompt");
        if (!machine.HasCommand(command[0]))
            throw new SecretUnavailableException($"the secret '{name}' needs '{command[0]}', which is not installed");
        var arguments = command.Any(word => word.Contains("{name}"))
            ? command.Select(word => word.Replace("{name}", name))
            : command.Append(name);
        var outcome = new Invocation(machine, command[0], [.. arguments.Skip(1)]).Capture();
        return outcome.Succeeded
            ? outcome.Line
            : throw new SecretUnavailableException($"secrets.command gave no '{name}': {FirstLine(outcome)}");
    }
}
