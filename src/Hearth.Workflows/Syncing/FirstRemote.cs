using Hearth.Git;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Workflows.Pulling;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Syncing;

/// <summary>Asks where a repository with no remote should be sent.</summary>
internal static class FirstRemote
{
    private const string Name = "origin";

    /// <returns>Whether it now has one.</returns>
    public static bool Ask(Session session, GitRepository git)
    {
        if (!session.IsInteractive || session.DryRun || Clones.RemoteUrls(git).Count > 0)
            return false;
        session.Say("The repository has no remote yet, so other machines cannot get it.");
        var answer = IsLoggedIn(session)
            ? session.Ask.Choose(
                "Where should it go?",
                'n',
                ('g', "a private repository on GitHub, made with gh"),
                ('u', "a url"),
                ('n', "nowhere for now")
            )
            : 'u';
        if (
            (
                answer == 'g' ? MakeOnGitHub(session, git)
                : answer == 'u' ? AskForUrl(session, git)
                : null
            )
            is not { } url
        )
            return false;
        git.Run("remote", "add", "--", Name, url).OrFail("add the remote");
        session.Say($"On your next machine: hearth apply {Clones.Display(url)}", $"hearth apply {Clones.Display(url)}");
        return true;
    }

    private static Invocation Gh(Session session, params string[] arguments) =>
        new(session.Machine.With(("GH_PROMPT_DISABLED", "1")), "gh", arguments) { Folder = session.Places.Home };

    private static bool IsLoggedIn(Session session) =>
        session.Machine.HasCommand("gh") && Gh(session, "auth", "status").Capture().Succeeded;

    private static string? MakeOnGitHub(Session session, GitRepository git)
    {
        var made = Gh(session, "repo", "create", "--private", "--", session.Ask.Text("Its name", "dotfiles")).Capture();
        if (!made.Succeeded || Array.Find(made.Output.Split([' ', '\n']), word => word.Contains("://")) is not { } page)
        {
            session.Warn($"gh did not make it: {made.Complaint}");
            return AskForUrl(session, git);
        }
        // gh has set git up for the protocol that was chosen at its login.
        return
            page.Split('/', 4) is ["https:", "", var host, var path]
            && Gh(session, "config", "get", "git_protocol", "--host", host).Capture().Line == "ssh"
            ? $"git@{host}:{path}.git"
            : page;
    }

    private static string? AskForUrl(Session session, GitRepository git)
    {
        while (
            session.Ask.Line("The URL of an empty repository, or @NAME on GitHub (Enter skips)", "")
                is { Length: > 0 } text
        )
        {
            var url = FileSystem.IsFolder(session.PathFrom(text))
                ? session.PathFrom(text).Value
                : Clones.OnGitHub(text) ?? text;
            if (
                Pulls.Network(session, git.Command("ls-remote", "--heads", "--", url))
                is not { Succeeded: false } failure
            )
                return url;
            session.Warn($"cannot reach {Clones.Display(url)}: {Clones.Cause(failure)}");
        }
        return null;
    }
}
