using Hearth.Config.Patterns;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Native;

/// <summary>Decides whether <c>shell/</c> and <c>commands/</c> were written for hearth: many other repositories have those names.</summary>
internal static class CodeFolders
{
    /// <param name="own">The repository's configs.</param>
    /// <param name="isNamed">The user named the layout.</param>
    public static void LeaveOutForeign(
        RepositoryFolder repository,
        LayoutContent content,
        List<TableNode> own,
        bool isNamed
    )
    {
        var isOnlyOurs = repository.Entries.All(entry =>
            !entry.LeadsToFolder || NativeLayout.IsOwnFolder(entry.Name) || Clutter.ReasonFor(entry) is not null
        );
        foreach (var name in ((string[])["shell", "commands"]).Where(repository.HasFolder))
        {
            // A command runs only when it is typed; a file in shell/ runs in every shell.
            var isShell = name == "shell";
            if (new IgnoreList(own.SelectMany(document => document.Texts("ignore"))).IgnoresAnchored(name))
                content.LeftOut.Add(new(name + "/", "ignored"));
            else if (isNamed || own.Count > 0 || (isOnlyOurs && (!isShell || NativeLayout.HasTopics(repository))))
            {
                if (isShell)
                    repository.Checkouts.MayRun(repository.Root / name, content);
            }
            else
            {
                content.LeftOut.Add(new(name + "/", "not known to be for hearth"));
                content.Notices.Add(
                    new(
                        Severity.Warning,
                        $"{name}/ is not loaded, as nothing shows that it was written for hearth",
                        Hint: "if it was, add a hearth.toml; an empty one will do"
                    )
                );
            }
        }
    }
}
