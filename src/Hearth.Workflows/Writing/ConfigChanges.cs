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

/// <summary>Collects changes to the <c>[files]</c> tables, so that each config file is written once.</summary>
public sealed class ConfigChanges(Configuration configuration)
{
    private readonly Dictionary<AbsPath, Func<string, string>> changes = [];

    public void Set(Repository repository, AbsPath target, string key, string value)
    {
        var file = repository.ConfigFile ?? repository.Root / "hearth.toml";
        var name = Find(target)?.Key ?? configuration.Machine.Places.Portable(target);
        if (FirstConfig.For(repository) is { } start)
            Add(file, start);
        Add(file, text => ConfigEditor.Set(text, file.Value, ["files", name, key], new ScalarNode(value)));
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
    public void Remove(AbsPath target, params string[] key)
    {
        for (var entry = Find(target); entry is not null; entry = entry.Overrode)
        {
            if (!Path.IsPathRooted(entry.At.File) || Documents.SyntaxOf(entry.At.File) is null)
                continue;
            var (file, name) = (AbsPath.From(entry.At.File), entry.Key);
            string[][] overlays =
            [
                [],
                .. configuration.ProfileChain.Select(profile => new[] { "profiles", profile }),
                ["hosts", configuration.Machine.Facts.Host],
            ];
            Add(file, text =>
                overlays.Aggregate(text, (shorter, overlay) =>
                    ConfigEditor.Remove(shorter, file.Value, [.. overlay, "files", name, .. key])
                )
            );
        }
    }

    public void WriteTo(Edits edits)
    {
        foreach (var (file, change) in changes)
            edits.Write(file, Content.Of(ConfigEditor.Edit(file, change)));
    }

    private Entry? Find(AbsPath target) =>
        FileKeys
            .Read(configuration.Root, configuration.Machine)
            .FirstOrDefault(option => configuration.Machine.Places.Target(option.Target ?? option.Key) == target)
            is { } found
            ? configuration.Root.Table("files").Find(found.Key)
            : null;

    private void Add(AbsPath file, Func<string, string> change) =>
        changes[file] = changes.TryGetValue(file, out var earlier) ? text => change(earlier(text)) : change;
}
