using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Listing;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Dotctl;

/// <param name="keys">The name that the config has for each target.</param>
internal sealed class DotctlWriter(RepositoryFolder repository, AbsPath config, Dictionary<AbsPath, string> keys)
    : LinkListWriter(repository)
{
    // dotctl links names at the top only, lowers their case, and splits them at dots.
    protected override AbsPath? NewSource(Configuration configuration, SourceWish wish)
    {
        var words = Places
            .Portable(wish.Target)
            .ToLowerInvariant()
            .Split(['~', '/', '.', ' '], StringSplitOptions.RemoveEmptyEntries);
        return Root
            / Nodes.Unique(string.Join('-', words is ["config", _, ..] ? words[1..] : words), name =>
                FileSystem.Exists(Root / name)
            );
    }

    protected override AbsPath FileFor(Configuration configuration, AbsPath? former) => config;

    protected override IEnumerable<AbsPath> FilesNaming(FileEntry entry) =>
        keys.ContainsKey(entry.Target) ? [config] : [];

    protected override string With(string text, AbsPath target, AbsPath source, AbsPath? former)
    {
        var key = former is { } old && keys.Remove(old, out var known) ? known : source.Name;
        return ConfigEditor.Set(text, config.Value, PathOf(text, key), new ScalarNode(target.Value));
    }

    protected override string Without(string text, AbsPath file, FileEntry entry) =>
        ConfigEditor.Remove(text, file.Value, PathOf(text, keys[entry.Target]));

    private string[] PathOf(string text, string key) =>
        Documents.ParseSettings(text, config.Value, Syntax.Yaml).AsTable.Table("links")[key] is null
            ? ["links", .. key.Split('.')]
            : ["links", key];
}
