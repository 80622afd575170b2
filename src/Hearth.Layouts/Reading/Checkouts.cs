using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Layouts.Reading;

/// <summary>
/// The submodules and nested clones of a repository. Their authors never wrote for this machine, so none of their files
/// runs just because of its name.
/// </summary>
internal sealed class Checkouts(AbsPath root)
{
    public const string Reason = "in a submodule, so it is not run";

    // A copy of the repository, as on a remote host, has no .git in its submodules.
    private HashSet<AbsPath> Listed =>
        field ??= [
            .. from line in Lines.Of(FileSystem.TryReadText(root / ".gitmodules") ?? "")
            let pair = line.Text.Split('=', 2, StringSplitOptions.TrimEntries)
            where pair is [_, { Length: > 0 }] && pair[0].Equals("path", StringComparison.OrdinalIgnoreCase)
            select root / pair[1].Trim('"'),
        ];

    /// <summary>Names the submodules that a plain <c>git clone</c> has left empty.</summary>
    public static void NameEmpty(RepositoryFolder repository, LayoutContent content)
    {
        var empty = (repository.HasFile(".gitmodules") ? repository.Checkouts.Listed : [])
            .Where(folder =>
                folder.IsBelow(repository.Root)
                && FileSystem.Status(folder).IsFolder
                && FileSystem.CanList(folder)
                && FileSystem.List(folder).Count == 0
            )
            .Select(folder => folder.RelativeTo(repository.Root))
            // hearth stands in for these.
            .Where(name => !Path.GetFileName(name).Contains("dotbot", StringComparison.Ordinal))
            .ToList();
        if (empty.Count > 0)
            content.Notices.Add(
                new(
                    Severity.Warning,
                    $"nothing comes from {Words.List(empty, most: 5)}: {(empty.Count == 1 ? "the submodule is" : "the submodules are")} empty",
                    Hint: "'hearth repo submodule update --init --recursive' fetches that"
                )
            );
    }

    /// <summary>Whether a path is one of them, lies in one, or is reached through a linked folder that does.</summary>
    public bool Hold(AbsPath path) =>
        IsInOne(path) || IsInOne(root / FileSystem.Resolve(path.Parent).RelativeTo(FileSystem.Resolve(root)));

    /// <summary>Whether a file may run. If not, the plan names it among what is left out.</summary>
    public bool MayRun(AbsPath file, LayoutContent content)
    {
        if (!Hold(file))
            return true;
        content.LeftOut.Add(new(file.RelativeTo(root) + (FileSystem.IsFolder(file) ? "/" : ""), Reason));
        return false;
    }

    private bool IsInOne(AbsPath path) =>
        path.Ancestors()
            .Prepend(path)
            .TakeWhile(folder => folder.IsBelow(root))
            .Any(folder =>
                Listed.Contains(folder) || (FileSystem.IsFolder(folder) && FileSystem.Exists(folder / ".git"))
            );
}
