using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Packs;
using Hearth.Shells.Setup;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Guarding;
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

    /// <summary>Takes the lock before reading, so that two commands at once cannot lose each other's edit.</summary>
    public ShortcutEdit(Session session)
    {
        this.session = session;
        workspace = Workspace.Find(session).Require();
        transaction = new(session, workspace.Store);
        try
        {
            Setup = new(workspace.Load(settingsOnly: true));
        }
        catch
        {
            transaction.Dispose();
            throw;
        }
    }

    public ShellSetup Setup { get; }

    public AbsPath Root => workspace.Root;

    private Repository? Repository => Setup.Configuration.Repositories.FirstOrDefault(each => each.Root == Root);

    private AbsPath MainFile => Repository?.ConfigFile ?? Root / "hearth.toml";

    /// <param name="section"><c>aliases</c> or <c>dirs</c>.</param>
    public Entry? Find(string section, string name) => Setup.Settings.Root.Table(section).Find(name);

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
            PartialApply.OfShellCode(transaction, workspace);
        return transaction.Finish();
    }

    public void Dispose() => transaction.Dispose();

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
        return Search(Documents.Read(file).AsTable) is [.., "aliases" or "dirs", _] path ? (file, path) : null;
    }
}
