using System.Text.RegularExpressions;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Files.Templates;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Reading;

/// <summary>Links that another tool's config names one by one.</summary>
internal static partial class NamedLinks
{
    /// <summary>A path with <c>~</c> for whichever home it was written in; null if it needs a variable that is not set.</summary>
    public static string? Portable(string path, Machine machine)
    {
        var text = ShellWords.Expand(ShellWords.MarkVariables(path), name => name switch
            {
                "HOME" => "~",
                "XDG_CONFIG_HOME" => "~/.config",
                "XDG_DATA_HOME" => machine.Places.Abbreviate(machine.Places.DataHome),
                "XDG_STATE_HOME" => machine.Places.Abbreviate(machine.Places.StateHome),
                "XDG_CACHE_HOME" => machine.Places.Abbreviate(machine.Places.CacheHome),
                "USER" => machine.Facts.User,
                _ => machine.Variable(name),
            });
        return text is null || text.Contains('\0') ? null
            : Path.IsPathRooted(text) && AbsPath.From(text).IsWithin(machine.Home)
                ? machine.Places.Abbreviate(AbsPath.From(text))
            : SomeonesHome().Match(text) is { Success: true } home ? "~" + text[home.Length..].Replace('\\', '/')
            : text;
    }

    /// <summary>The entry for a link, or one for each file where a folder has to be copied.</summary>
    /// <param name="mayBeMissing">The link is made even if it leads nowhere.</param>
    public static IEnumerable<FileEntry> For(
        RepositoryFolder repository,
        AbsPath target,
        AbsPath source,
        Location at,
        bool mayBeMissing = false
    )
    {
        var (root, places) = (repository.Root, repository.Machine.Places);
        var entry = new FileEntry(target, source, TopicNames.For(target, places), root);
        if (!source.IsWithin(root))
        {
            var text = places.Abbreviate(source) is ['~', .. var rest]
                ? "{{ home }}" + Escaping.AsTemplate(rest)
                : null;
            return
            [
                entry with
                {
                    Source = root,
                    Placement = Placement.Symlink,
                    Text = text ?? source.Value,
                    IsTemplate = text is not null,
                    When = mayBeMissing ? null : at.Table(("exists", places.Abbreviate(source))),
                },
            ];
        }
        if (!mayBeMissing && !FileSystem.Follow(source).Exists)
            return [entry with { Held = $"{at.In(root)}: there is no {source.RelativeTo(root)} in the repository" }];
        return !places.IsPersonal(target) && FileSystem.IsFolder(source) ? SourceFiles.Below(entry, new([])) : [entry];
    }

    [GeneratedRegex(
        @"^(?:(?:(?:/var|/usr|/export)?/home|/Users|[A-Za-z]:[/\\]Users)[/\\](?!Shared\b|linuxbrew\b)[^/\\]+|/root)(?=[/\\]|$)"
    )]
    private static partial Regex SomeonesHome();
}
