using Hearth.Config.Patterns;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Layouts.Scripts;

/// <summary>Says what <c>find</c> would print, and which commands it would start.</summary>
internal sealed class FindCommand(
    List<string> arguments,
    ScriptState state,
    ScriptFiles files,
    Action<List<string>> execute
)
{
    private const int MostArguments = 400;

    private readonly List<string> words = arguments.FindAll(word =>
        word is not ("-H" or "-L" or "-P" or "-follow" or "-depth")
    );
    private readonly bool followsLinks = arguments.Exists(word => word is "-L" or "-follow");
    private readonly List<string> printed = [];
    private (int Least, int Most) depths = (0, 32);
    private bool hasAction;
    private bool isUnderstood = true;
    private bool isPruned;
    private int at;

    private delegate bool Test(string path, FolderEntry entry);

    private string? Next => words.ElementAtOrDefault(at);

    /// <returns>Null if there is no telling.</returns>
    public List<string>? Lines()
    {
        var starts = words.TakeWhile(word => word is not (['-', ..] or "(" or "!")).ToList();
        at = starts.Count;
        var test = words.Count < MostArguments ? Either() : null;
        if (test is null || !isUnderstood || Next is not null)
            return null;
        foreach (var start in starts.DefaultIfEmpty("."))
        {
            if (files.Find(start, state.Folder) is not { } real)
                return null;
            if (FileSystem.Exists(real))
                Visit(test, start, real, new(Utilities.NameOf(start), FileSystem.IsFolder(real)), 0);
        }
        return printed;
    }

    private void Visit(Test test, string path, AbsPath real, FolderEntry entry, int depth)
    {
        if (followsLinks && entry.Link is not null && LeadsSomewhereVisible(real))
            entry = new(entry.Name, entry.LeadsToFolder);
        isPruned = false;
        if (depth >= depths.Least && test(path, entry) && !hasAction)
            printed.Add(path);
        foreach (var inner in entry.IsFolder && !isPruned && depth < depths.Most ? files.List(real) : [])
        {
            if (inner.Name != ".git")
                Visit(test, $"{path.TrimEnd('/')}/{inner.Name}", real / inner.Name, inner, depth + 1);
        }
    }

    // A link to a folder above itself would never end.
    private bool LeadsSomewhereVisible(AbsPath link) =>
        FileSystem.Follow(link).Exists
        && FileSystem.Resolve(link) is var end
        && !FileSystem.Resolve(link.Parent).IsWithin(end)
        && files.Find(end.Value, state.Folder) is not null;

    private Test Either()
    {
        List<List<Test>> alternatives =
        [
            [],
        ];
        while (Next is not (null or ")"))
        {
            if (Next is "-o" or "-or")
                alternatives.Add([]);
            alternatives[^1].Add(One());
        }
        return (path, entry) => alternatives.Exists(tests => tests.TrueForAll(test => test(path, entry)));
    }

    private string Take() => words.ElementAtOrDefault(at++) ?? "";

    private Test One()
    {
        switch (Take())
        {
            case "!" or "-not" when One() is var inner:
                return (path, entry) => !inner(path, entry);
            case "(" when Either() is var group:
                Take();
                return group;
            case ("-name" or "-iname" or "-path" or "-ipath" or "-wholename") and var kind when Take() is var pattern:
                var matches =
                    kind[1] == 'i'
                        ? Glob.MatchesName
                        : new Func<string, string, bool>((glob, text) => Glob.Matches(glob, text));
                return (path, entry) => matches(pattern, kind is "-name" or "-iname" ? entry.Name : path);
            case "-type" when Take() is var type:
                return (_, entry) =>
                    type.Contains(
                        entry.IsFolder ? 'd'
                        : entry.Link is null ? 'f'
                        : 'l'
                    );
            case "-maxdepth" when int.TryParse(Take(), out depths.Most):
            case "-mindepth" when int.TryParse(Take(), out depths.Least):
            case "-a" or "-and" or "-o" or "-or":
                return (_, _) => true;
            case "-prune":
                return (_, _) => isPruned = true;
            case "-print" or "-print0":
                return Action(printed.Add);
            case "-exec":
                var command = words.Skip(at).TakeWhile(word => word is not (";" or "+")).ToList();
                at += command.Count + 1;
                return Action(path => execute(command.ConvertAll(word => word.Replace("{}", path))));
            default:
                isUnderstood = false;
                return (_, _) => false;
        }
    }

    private Test Action(Action<string> act)
    {
        hasAction = true;
        return (path, _) =>
        {
            act(path);
            return true;
        };
    }
}
