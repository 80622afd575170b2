using Hearth.Config.Loading;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Merging;

/// <summary>The files of a repository that hearth knows the meaning of.</summary>
public enum OwnFile
{
    Config,
    Lock,
    Released,
    Secrets,
}

internal static class OwnFiles
{
    /// <param name="name">As git has it. In place, hearth's files are in its config folder and not at the top.</param>
    public static OwnFile? KindOf(Workspace workspace, string name)
    {
        var path = workspace.Git.WorkTree / name;
        return !path.IsBelow(workspace.Root)
            ? null
            : path.RelativeTo(workspace.Root).Split('/', '\\') switch
            {
                ["hearth.lock"] => OwnFile.Lock,
                ["hearth.released"] => OwnFile.Released,
                ["secrets.age"] => OwnFile.Secrets,
                _ when Documents.SyntaxOf(name) is null => null,
                [var file] when Path.GetFileNameWithoutExtension(file) == "hearth" => OwnFile.Config,
                ["hearth.d", not ['.', ..]] => OwnFile.Config,
                _ => null,
            };
    }
}
