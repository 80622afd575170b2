using System.Text;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Files.Rendering;

/// <summary>
/// Remembers the digest of what each template rendered to, with all that it read, so that an unchanged one is not
/// rendered again. It holds digests only, and nothing of a template that used a secret.
/// </summary>
internal sealed class RenderCache(Machine machine)
{
    private const string Version = "2";
    private readonly AbsPath file = machine.Places.Cache / $"renders-{Version}";
    private readonly Dictionary<string, string> used = [];
    private readonly Dictionary<string, string> inputs = [];
    private bool hasNews;

    private Dictionary<string, string> Stored => field ??= Read();

    public (string Digest, long Length, bool IsBlank)? Find(string key)
    {
        if (
            !Stored.TryGetValue(key, out var row)
            || row.Split('\t') is not [_, var digest, var size, var blank, var proof, .. var read]
            || !long.TryParse(size, out var length)
            || proof != ProofOf(read)
        )
            return null;
        used[key] = row;
        return (digest, length, blank != "");
    }

    /// <param name="read">The paths and variables that rendering looked at.</param>
    public void Add(string key, Content output, bool isBlank, IReadOnlyCollection<string> read)
    {
        if (read.Any(input => input.AsSpan().ContainsAny('\t', '\n')))
            return;
        used[key] = string.Join(
            '\t',
            [key, output.Digest, $"{output.Length}", isBlank ? "blank" : "", ProofOf(read), .. read]
        );
        hasNews = true;
    }

    public void Save(IEnumerable<AbsPath> repositories)
    {
        if (!hasNews || repositories.Any(root => SameFile.LeadsInto(file, root)))
            return;
        try
        {
            Disk.Local.MakeFolders(file.Parent, FileModes.PrivateFolder);
            Disk.Local.Replace(
                file,
                Encoding.UTF8.GetBytes(string.Concat(used.Values.Select(row => row + "\n"))),
                durable: false
            );
        }
        catch (DiskException)
        {
            // Without a cache, templates are simply rendered.
        }
    }

    private Dictionary<string, string> Read()
    {
        var rows = new Dictionary<string, string>();
        // A row that was cut short has no line ending.
        foreach (var row in (FileSystem.CanRead(file) ? FileSystem.TryReadText(file) ?? "" : "").Split('\n')[..^1])
            rows[row.Split('\t', 2)[0]] = row;
        return rows;
    }

    private string ProofOf(IEnumerable<string> read) => Digest.Of(string.Join('\0', read.Select(StateOf)));

    private string StateOf(string input)
    {
        if (inputs.TryGetValue(input, out var state))
            return state;
        return inputs[input] =
            input is ['$', .. var name] ? (machine.Env.TryGetValue(name, out var value) ? "=" + value : "")
            : Path.IsPathRooted(input) && FileSystem.TryRead(AbsPath.From(input)) is { } bytes ? Digest.Of(bytes)
            : "";
    }
}
