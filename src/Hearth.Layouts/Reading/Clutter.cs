using Hearth.Host.Storage;

namespace Hearth.Layouts.Reading;

/// <summary>What sits at the top of a repository for the repository's sake, not for anyone's home.</summary>
public static class Clutter
{
    public const string GitData = "git's own data";
    public const string ForRepository = "belongs to the repository";

    /// <summary>Why a top-level entry is no dotfile, or null if it may be one.</summary>
    public static string? ReasonFor(FolderEntry entry)
    {
        var name = entry.Name.ToLowerInvariant();
        var stem = name.Split('.', '-', '_')[0];
        return name switch
        {
            ".git" or ".ds_store" => GitData,
            ConfigFiles.Folder or "hearth.lock" or "hearth.released" or ".hearth.toml" or "secrets.age" =>
                "hearth's own",
            _ when ConfigFiles.IsMain(name) => "hearth's own",
            ".gitignore"
            or ".gitattributes"
            or ".gitmodules"
            or ".gitkeep"
            or ".keep"
            or ".git-crypt"
            or ".githooks"
            or ".git-blame-ignore-revs"
            or ".mailmap"
            or ".hg"
            or ".svn"
            or ".jj"
            or ".github"
            or ".gitlab"
            or ".gitlab-ci.yml"
            or ".gitea"
            or ".forgejo"
            or ".circleci"
            or ".travis.yml"
            or ".ci"
            or ".devcontainer"
            or ".dockerignore"
            or ".editorconfig"
            or ".envrc"
            or ".direnv"
            or ".idea"
            or ".vscode"
            or ".pre-commit-config.yaml"
            or ".gitleaks.toml"
            or ".sops.yaml"
            or ".luarc.json"
            or ".stylua.toml"
            or ".typos.toml"
            or ".prettierignore"
            or ".stfolder"
            or ".stignore"
            or ".stversions"
            or ".stow"
            or ".stowrc"
            or ".stow-local-ignore" => ForRepository,
            _ when stem is "license" or "licence" or "copying" or "unlicense" => "licence",
            _ when stem is "readme" or "changelog" or "contributing"
                    || (name[0] != '.' && name.EndsWith(".md", StringComparison.Ordinal)) => "documentation",
            _ when !entry.LeadsToFolder
                    && (
                        stem
                            is "install"
                                or "bootstrap"
                                or "setup"
                                or "uninstall"
                                or "makefile"
                                or "justfile"
                                or "rakefile"
                        || (name[0] != '.' && name.EndsWith(".sh", StringComparison.Ordinal))
                    ) => "installer",
            _ => null,
        };
    }

    /// <summary>Folders without a dot that people do keep in their home.</summary>
    public static bool IsHomeFolder(string name) =>
        name is "bin" or "Library" or "Documents" or "Pictures" or "AppData" or "Applications" or "Templates";

    /// <summary>Whether an entry is something that a home has at its top.</summary>
    public static bool IsDotfile(FolderEntry entry) =>
        (entry.Name[0] == '.' || entry.Name.StartsWith("dot-", StringComparison.Ordinal)) && ReasonFor(entry) is null;

    /// <summary>Lists an entry as left out, unless it is too obvious to mention.</summary>
    public static void LeaveOut(this LayoutContent content, FolderEntry entry, string reason, string folder = "")
    {
        if (ReasonFor(entry) is not (GitData or "hearth's own"))
            content.LeftOut.Add(new(folder + entry.Name + (entry.LeadsToFolder ? "/" : ""), reason));
    }
}
