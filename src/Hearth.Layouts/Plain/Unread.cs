using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Host;
using Hearth.Layouts.Native;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Plain;

/// <summary>Explains a repository of which nothing was understood.</summary>
internal static class Unread
{
    /// <summary>Whether it has more than what serves the repository, and folders of hearth's own that may yet be filled.</summary>
    public static bool HasFiles(RepositoryFolder repository) =>
        repository.Entries.Exists(entry =>
            Clutter.ReasonFor(entry) is null && !(entry.LeadsToFolder && NativeLayout.IsOwnFolder(entry.Name))
        );

    public static LayoutContent Explained(RepositoryFolder repository, LayoutContent content)
    {
        var names = repository.Entries.ConvertAll(entry => entry.Name);
        string? Seen(string what, Predicate<string> isSign) =>
            names.Find(isSign) is { } name ? $"{what} ({name})" : null;
        var seen = Seen("a Nix flake", name => name == "flake.nix")
            ?? Seen("a Nix configuration", name => name.EndsWith(".nix", StringComparison.Ordinal))
            ?? Seen("an Ansible play", name =>
                name is "ansible.cfg" or "roles" or "playbooks"
                || (
                    Documents.SyntaxOf(name) == Syntax.Yaml
                    && ScriptFiles.Read(repository.Root / name)?.Contains("hosts:", StringComparison.Ordinal) == true
                )
            )
            ?? Seen("a Guix configuration", name => name.EndsWith(".scm", StringComparison.Ordinal))
            ?? Seen("Org files to tangle", name =>
                name.EndsWith(".org", StringComparison.Ordinal)
                && !name.StartsWith("README", StringComparison.OrdinalIgnoreCase)
            )
            ?? Seen("an installer that hearth cannot follow", name =>
                Clutter.ReasonFor(new(name, false)) == "installer"
            );
        content.Notices.Add(
            new(
                Severity.Skipped,
                $"found no dotfiles to apply in {repository.Machine.Places.Abbreviate(repository.Root)}{(seen is null ? "" : $", but {seen}")}",
                Hint: "on a terminal, 'hearth apply' asks where each folder goes; or name them under [files] in hearth.toml, or the layout with --layout"
            )
        );
        return content;
    }
}
