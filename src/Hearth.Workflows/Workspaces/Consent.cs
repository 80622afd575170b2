using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Startup;

namespace Hearth.Workflows.Workspaces;

/// <summary>How much of a repository the user has seen a plan for, and agreed to.</summary>
public enum Agreed
{
    Nothing,
    ShellCode,
    Everything,

    /// <summary>And to an apply with scripts, so its templates may run programs too.</summary>
    Programs,
}

/// <summary>What the user has agreed to, for each repository.</summary>
public sealed class Consent
{
    private const string Name = "agreed";
    private const long Second = 1_000_000_000;

    private readonly StateStore store;
    private readonly Dictionary<AbsPath, (Agreed Extent, long Birth)> given = [];

    public Consent(StateStore store)
    {
        this.store = store;
        if (store.ReadRecord(Name) is not { } text)
        {
            foreach (var root in InUse(store))
                Give(root, Agreed.Everything);
            return;
        }
        // Paths may hold any character but this one.
        foreach (var row in text.Split('\0'))
        {
            if (row.Split('\t', 3) is [var extent, var birth, var path] && long.TryParse(birth, out var time))
                given[FileSystem.Resolve(store.Places.Expand(path, store.Places.Home))] = (
                    extent == "run" ? Agreed.Programs
                    : extent == "all" ? Agreed.Everything
                    : Agreed.ShellCode,
                    time
                );
        }
    }

    /// <summary>Whether it has a remote, and so may hold what someone else wrote.</summary>
    public static bool IsClone(AbsPath root) =>
        FileSystem.IsFile(root / ".git")
        || FileSystem.TryReadText(root / ".git/config")?.Contains("[remote ", StringComparison.Ordinal) == true;

    /// <summary>The layers that lack this much. An in-place repository has none: checking it out was agreed to.</summary>
    public List<AbsPath> Lacking(Workspace workspace, Agreed extent) =>
        [.. workspace.Roots.Where(root => ExtentOf(root) < extent)];

    public void Give(Workspace workspace, Agreed extent)
    {
        foreach (var root in workspace.Roots)
            Give(root, (Agreed)Math.Max((int)extent, (int)ExtentOf(root)));
    }

    public void Save() =>
        store.WriteRecord(
            Name,
            string.Join(
                '\0',
                given.Select(each =>
                    $"{(each.Value.Extent == Agreed.Programs ? "run" : each.Value.Extent == Agreed.Everything ? "all" : "shell")}\t{each.Value.Birth}\t{store.Places.Abbreviate(store.Familiar(each.Key))}"
                )
            ),
            durable: false
        );

    // A home that has no record yet may have been set up without one.
    private static IEnumerable<AbsPath> InUse(StateStore store) =>
        (
            LastApplied.Read(store)?.Root
            ?? (FileSystem.Exists(new ShellFolders(store.Places).Generated) ? store.Places.DefaultRepository : null)
        ) switch
        {
            null => [],
            { } root when store.Repositories.Contains(root) => store.Repositories,
            { } root => [root],
        };

    // git writes this file as it makes a repository and never again, so it tells another clone in the same folder.
    private static long BirthOf(AbsPath root) =>
        FileSystem.Status(root / ".git/description") is { IsFile: true } file ? file.ModifiedNanoseconds : 0;

    private void Give(AbsPath root, Agreed extent)
    {
        if (extent != Agreed.Nothing)
            given[given.Keys.FirstOrDefault(known => SameFile.LeadsTo(known, root), FileSystem.Resolve(root))] = (
                extent,
                BirthOf(root)
            );
    }

    // A folder may have been put under git since, and archives and container images keep whole seconds only.
    public Agreed ExtentOf(AbsPath root) =>
        given.TryGetValue(given.Keys.FirstOrDefault(known => SameFile.LeadsTo(known, root), root), out var entry)
        && BirthOf(root) is var birth
        && (birth == entry.Birth || birth == entry.Birth / Second * Second || entry.Birth == 0)
            ? entry.Extent
            : Agreed.Nothing;
}
