using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Engine.Parts;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Packs;
using Hearth.Shells.Setup;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Guarding;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Shortcuts;

/// <summary>Changes to the configuration's shortcuts, and the shell code that follows from them, as one transaction.</summary>
public sealed class ShortcutEdit : IDisposable
{
    private readonly Session session;
    private readonly Workspace workspace;
    private readonly CommandTransaction transaction;
    private readonly OrderedDictionary<AbsPath, List<Func<string, string>>> changes = [];

    private readonly bool ownsTransaction;

    /// <summary>Takes the lock before reading, so that two commands at once cannot lose each other's edit.</summary>
    public ShortcutEdit(Session session)
        : this(Workspace.Find(session).Require(), null) { }

    /// <param name="open">A transaction of the caller's, which the caller finishes.</param>
    public ShortcutEdit(Workspace workspace, CommandTransaction? open)
    {
        (session, this.workspace, ownsTransaction) = (workspace.Session, workspace, open is null);
        transaction = open ?? new(session, workspace.Store);
        try
        {
            Setup = new(workspace.Load(settingsOnly: true));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The sections whose keys are names to type.</summary>
    public static IReadOnlyList<string> Sections { get; } = ["aliases", "functions", "dirs"];

    public ShellSetup Setup { get; }

    public AbsPath Root => workspace.Root;

    private Repository? Repository => Setup.Configuration.Repositories.FirstOrDefault(each => each.Root == Root);

    public AbsPath MainFile => Repository?.ConfigFile ?? Root / "hearth.toml";

    /// <param name="section">Its keys, with dots between them.</param>
    public Entry? Find(string section, string name) => In(Setup.Settings.Root, section, name);

    /// <summary>The user's own entry as it is written, whether or not its condition holds here.</summary>
    public Entry? Written(string section, string name) =>
        Setup
            .Settings.Layers.Select(layer => In(layer, section, name))
            .LastOrDefault(entry => entry is not null && IsOwn(entry));

    /// <summary>Writes an entry in place of all that is written for that name.</summary>
    public void Replace(string section, string name, Node value)
    {
        var (file, path) = PlaceOf(Written(section, name)) ?? (MainFile, [.. section.Split('.'), name]);
        // Key by key, a body of several lines can be written as such.
        if (value is TableNode table && table.Entries.Any(entry => entry.Value.AsText?.Contains('\n') == true))
            Change(file, text =>
                table.Entries.Aggregate(ConfigEditor.Remove(text, file.Value, path), (so, entry) =>
                    ConfigEditor.Set(so, file.Value, [.. path, entry.Key], entry.Value)
                )
            );
        else
            Change(file, text => ConfigEditor.Set(text, file.Value, path, value));
    }

    /// <summary>Writes an entry where the one in force is written, so that nothing goes on covering it.</summary>
    public void Set(string section, string name, Node value)
    {
        var (file, path) = PlaceOf(Find(section, name)) ?? (MainFile, [section, name]);
        // A new body keeps the description and the code for single shells.
        if (
            value is ScalarNode { IsFalse: false }
            && FileSystem.IsFile(file)
            && Documents.Read(file).AsTable.Dig(path) is TableNode table
            && table["when"] is null
        )
            path = [.. path, section == "dirs" ? "path" : "run"];
        Change(file, text => ConfigEditor.Set(text, file.Value, path, value));
    }

    /// <summary>Deletes the user's own entry; one from a pack or a shared repository is switched off instead.</summary>
    public void Remove(string section, string name)
    {
        if (PlaceOf(Find(section, name)) is var (file, path))
            Change(file, text => ConfigEditor.Remove(text, file.Value, path));
        else
            Set(section, name, ScalarNode.Of(false));
    }

    public void Change(AbsPath file, Func<string, string> change)
    {
        changes.TryAdd(file, []);
        changes[file].Add(change);
    }

    /// <summary>Whether the entry is in a file that this command may edit.</summary>
    public bool IsOwn(Entry entry) =>
        !Pack.IsBuiltIn(entry.At)
        && AbsPath.From(entry.At.File) is var file
        && (file.IsWithin(Root) || file == session.Places.LocalConfig);

    public Summary Finish()
    {
        Write();
        return transaction.Finish();
    }

    /// <param name="copies">Targets to apply too, as their sources are among the changed files.</param>
    public void Write(params IReadOnlyList<AbsPath> copies)
    {
        if (
            changes.Keys.Any(file => file.IsBelow(Root))
            && Repository is { } repository
            && FirstConfig.For(repository) is { } start
        )
            Change(MainFile, start);
        var (edits, arrivals) = (new Edits(transaction.Store), new List<IncomingContent>());
        foreach (var (file, steps) in changes)
        {
            var content = Content.Of(ConfigEditor.Edit(file, text => steps.Aggregate(text, (so, step) => step(so))));
            edits.Write(file, content);
            if (file != session.Places.LocalConfig && SameFile.LeadsInto(file, Root))
                arrivals.Add(IncomingContent.Over(file, content));
        }
        SecretGate.Check(workspace, arrivals, "nothing was written; let the shortcut read it from a variable");
        transaction.Offer(edits.ToPlan());
        if (!session.DryRun && changes.Count > 0)
            Apply([.. copies]);
    }

    public void Dispose()
    {
        if (ownsTransaction)
            transaction.Dispose();
    }

    private void Apply(HashSet<AbsPath> files)
    {
        var options = ApplyOptions.FilesOnly with
        {
            Limit = (target, kind) => kind == Kind.Shell || files.Contains(target),
        };
        var desired = DesiredState.Load(workspace, options);
        // A hook goes into a managed start-up file only when that file is applied too.
        var unhooked = desired
            .Resources.OfType<PartResource>()
            .Where(hook =>
                hook.Kind == Kind.Shell
                && hook.Format is BlockFormat
                && desired.Configuration.Files.Any(entry => entry.Target == hook.Target)
            )
            .Where(hook =>
                FileSystem.TryReadText(hook.Target)?.Contains($">>> {hook.Id} >>>", StringComparison.Ordinal) == false
            )
            .Select(hook => hook.Target)
            .Where(target =>
                transaction.Store.ReadManifest().ContainsKey(FileSystem.Resolve(target.Parent) / target.Name)
            )
            .ToList();
        files.UnionWith(unhooked);
        PlanRunner.Run(transaction, unhooked.Count > 0 ? desired.Reload() : desired, ask: false);
    }

    private static Entry? In(TableNode root, string section, string name) =>
        root.Dig(section.Split('.'))?.AsTable.Find(name);

    /// <summary>The file and the keys that lead to an entry, which may be inside a profile or a host.</summary>
    private (AbsPath File, string[] Path)? PlaceOf(Entry? entry)
    {
        if (entry is null || !IsOwn(entry) || Documents.SyntaxOf(entry.At.File) is null)
            return null;
        string[]? Search(TableNode table) =>
            table.Find(entry.Key)?.At == entry.At
                ? [entry.Key]
                : table
                    .Entries.Select(each =>
                        Search(each.Value.AsTable) is { } rest ? (string[])[each.Key, .. rest] : null
                    )
                    .FirstOrDefault(found => found is not null);

        var file = AbsPath.From(entry.At.File);
        return Search(Documents.Read(file).AsTable) is [.., "aliases" or "functions" or "dirs" or "env", _] path
            ? (file, path)
            : null;
    }
}
