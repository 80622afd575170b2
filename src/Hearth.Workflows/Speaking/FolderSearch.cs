using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Shells.Grammar;

namespace Hearth.Workflows.Speaking;

/// <summary>Finds files, folders and text with find, grep or git, handing each over as it comes.</summary>
public sealed class FolderSearch(SpokenSentence speech)
{
    private static readonly string[] Skipped = [".git", "node_modules", ".cache"];

    // Reading some of the files in these never ends.
    private static readonly string[] NotOnDisk = ["proc", "sys", "dev"];

    private bool InGit => speech.Sentence is { Context: "g", Noun: not "r" };

    private AbsPath Root =>
        field.Value is not null
            ? field
            : field =
                InGit ? speech.Checkout.Top
                : speech.Sentence.Reach == Reach.Here ? speech.Here
                : speech.Sentence.Reach == Reach.Everywhere || speech.Sentence.Context == "s"
                    ? speech.Session.Places.Expand(speech.Setting("root") ?? "/", speech.Session.Places.Home)
                : speech.Session.Places.Home;

    public IEnumerable<Referent> Files() =>
        (InGit ? Tracked() : Find(Skipped, "!", "-type", "d", "-print0")).Select(path => At("file", path));

    public IEnumerable<Referent> Folders() =>
        (
            InGit ? Read(Git("ls-tree", "-drz", "--name-only", "HEAD"), '\0') : Find(Skipped, "-type", "d", "-print0")
        ).Select(path => At("directory", path));

    public IEnumerable<Referent> Repositories() =>
        Find(Skipped[1..], "-name", ".git", "-print0", "-prune")
            .Select(path => At("repository", Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : "."));

    /// <summary>The rows that hold the query's first word: a whole home is too much text to match loosely.</summary>
    public IEnumerable<Referent> Rows(IReadOnlyList<string> query)
    {
        string[] match =
            query.Count == 0 ? ["-e", "[^[:space:]]"] : [speech.Sentence.IsExact ? "-F" : "-iF", "-e", query[0]];
        var grep = InGit
            ? Git(["grep", "--no-color", "-nIz", .. match])
            : speech.Command(
                "grep",
                [
                    "-rnIs",
                    "--null",
                    "-D",
                    "skip",
                    .. Skipped.Concat(Root.IsRoot ? NotOnDisk : []).Select(name => "--exclude-dir=" + name),
                    .. match,
                    ".",
                ]
            );
        foreach (var found in Read(grep, '\n'))
        {
            if (
                found.Split('\0', 2) is [var path, var rest]
                && rest.Split([':', '\0'], 2) is [var number, var text]
                && int.TryParse(number, out var line)
            )
            {
                var file = At("row", path);
                yield return file with
                {
                    Label = $"{file.Label}:{line}: {text.Trim()}",
                    Text = text,
                    Line = line,
                };
            }
        }
    }

    private Referent At(string kind, string relative)
    {
        var path = Root / relative;
        return new(kind, path.Value) { Label = Root.IsRoot ? path.Value : path.RelativeTo(Root) };
    }

    private Invocation Git(params string[] arguments) => new(speech.Session.Machine, "git", arguments);

    private IEnumerable<string> Tracked() => Read(Git("ls-files", "-z"), '\0');

    private IEnumerable<string> Find(string[] skipped, params string[] tests)
    {
        var pruned = skipped
            .SelectMany(name => new[] { "-o", "-name", name })
            .Concat((Root.IsRoot ? NotOnDisk : []).SelectMany(name => new[] { "-o", "-path", "./" + name }));
        return Read(
            speech.Command("find", [".", "-mindepth", "1", "(", .. pruned.Skip(1), ")", "-prune", "-o", .. tests]),
            '\0'
        );
    }

    private IEnumerable<string> Read(Invocation program, char separator)
    {
        // sudo may ask for a password, which it cannot do behind the picker.
        if (program.Program == "sudo" && speech.Session.Attach(speech.Command("true")) != 0)
            throw HearthException.Failed("sudo was refused");
        return Records.Of(program with { Folder = Root }, separator);
    }
}
