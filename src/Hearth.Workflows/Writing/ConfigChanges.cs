using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Workflows.Writing;

/// <summary>Collects changes to what the config says of files, so that each config file is written once.</summary>
public sealed class ConfigChanges(Configuration configuration)
{
    private readonly Dictionary<AbsPath, List<Func<string, string>>> changes = [];

    public void Set(Repository repository, AbsPath target, string key, string value) =>
        Set(
            repository,
            ["files", Find(target)?.Key ?? configuration.Machine.Places.Portable(target), key],
            new ScalarNode(value)
        );

    public void Set(Repository repository, string[] path, Node value)
    {
        var file = ConfigOf(repository);
        Add(file, text => ConfigEditor.Set(text, file.Value, path, value));
    }

    /// <summary>Adds several keys to one table. In TOML a new table gets a section of its own.</summary>
    public void SetAll(Repository repository, string[] path, TableNode values)
    {
        var file = ConfigOf(repository);
        Add(file, text => ConfigEditor.SetAll(text, file.Value, path, values));
    }

    /// <summary>Gives a target its source by name, in a repository whose other files are placed by evidence.</summary>
    public void SetSource(Repository repository, string target, string source)
    {
        // Else the config would be taken to name all that is applied.
        if (configuration.Root["layout"] is null)
            Set(repository, ["layout"], new ScalarNode("plain"));
        Set(repository, ["files", target, "source"], new ScalarNode(source));
    }

    /// <summary>Puts a folder in <c>track</c>, unless it is covered already.</summary>
    public void Track(Repository repository, AbsPath folder)
    {
        var places = configuration.Machine.Places;
        if (places.IsPersonal(folder) && !configuration.Tracked.Any(folder.IsWithin))
            Append(repository, "track", places.Portable(folder));
    }

    /// <summary>Asks for a folder with exactly this mode, unless the config says something else of that path.</summary>
    public void SetFolder(Repository repository, AbsPath folder, int mode)
    {
        if (Find(folder) is not null)
            return;
        Set(repository, folder, "mode", "folder");
        Set(repository, folder, "perm", FileModes.Octal(mode));
    }

    /// <summary>Removes a target's entry, or one key of it, from wherever it is written.</summary>
    public void Remove(AbsPath target, params string[] key) =>
        ChangeEntry(target, (text, file, path) => ConfigEditor.Remove(text, file, [.. path, .. key]));

    /// <summary>Gives a target's entry another target, wherever it is written.</summary>
    public void Move(AbsPath from, AbsPath to)
    {
        var name = configuration.Machine.Places.Portable(to);
        ChangeEntry(from, (text, file, path) =>
            Documents.Parse(text, file, Documents.SyntaxOf(file)!.Value).AsTable.Dig(path) is { } value
                ? ConfigEditor.Remove(ConfigEditor.Set(text, file, [.. path[..^1], name], value), file, path)
                : text
        );
    }

    /// <summary>Adds to a list at the top of a repository's config, such as <c>track</c>.</summary>
    public void Append(Repository repository, string key, string item) =>
        ChangeList(ConfigOf(repository), key, items => items.Contains(item) ? items : [.. items, item]);

    /// <summary>Renames or, given null, drops the folders in <c>track</c> that lie at or below a path.</summary>
    public void Retrack(AbsPath from, AbsPath? to)
    {
        var places = configuration.Machine.Places;
        foreach (var item in configuration.Root.List("track").Where(item => places.Target(item.AsText!).IsWithin(from)))
        {
            string[] moved = to is { } folder
                ? [places.Portable(folder / places.Target(item.AsText!).RelativeTo(from))]
                : [];
            ChangeList(AbsPath.From(item.At.File), "track", items =>
                [.. items.SelectMany(each => each == item.AsText ? moved : [each])]
            );
        }
    }

    public void WriteTo(Edits edits)
    {
        foreach (var (file, steps) in changes)
            edits.Write(
                file,
                Content.Of(ConfigEditor.Edit(file, text => steps.Aggregate(text, (changed, step) => step(changed))))
            );
    }

    private AbsPath ConfigOf(Repository repository)
    {
        var file = repository.ConfigFile ?? repository.Root / "hearth.toml";
        if (FirstConfig.For(repository) is { } start)
            Add(file, start);
        return file;
    }

    /// <param name="change">Is given a config's text and name, and the keys of each place where the entry may stand.</param>
    private void ChangeEntry(AbsPath target, Func<string, string, string[], string> change)
    {
        string[][] overlays =
        [
            [],
            .. configuration.ProfileChain.Select(profile => new[] { "profiles", profile }),
            ["hosts", configuration.Machine.Facts.Host],
        ];
        for (var entry = Find(target); entry is not null; entry = entry.Overrode)
        {
            var (file, name) = (entry.At.File, entry.Key);
            if (Path.IsPathRooted(file) && Documents.SyntaxOf(file) is not null)
                Add(AbsPath.From(file), text =>
                    overlays.Aggregate(text, (changed, overlay) => change(changed, file, [.. overlay, "files", name]))
                );
        }
    }

    private void ChangeList(AbsPath file, string key, Func<IReadOnlyList<string>, IReadOnlyList<string>> change) =>
        Add(file, text =>
        {
            var items = change(
                Documents.Parse(text, file.Value, Documents.SyntaxOf(file.Value)!.Value).AsTable.Texts(key)
            );
            return items.Count == 0
                ? ConfigEditor.Remove(text, file.Value, [key])
                : ConfigEditor.SetList(text, file.Value, [key], ListNode.Of(items));
        });

    private Entry? Find(AbsPath target) =>
        FileKeys
            .Read(configuration.Root, configuration.Machine)
            .FirstOrDefault(option => configuration.Machine.Places.Target(option.Target ?? option.Key) == target)
            is { } found
            ? configuration.Root.Table("files").Find(found.Key)
            : null;

    private void Add(AbsPath file, Func<string, string> change) =>
        (changes.GetValueOrDefault(file) ?? (changes[file] = [])).Add(change);
}
