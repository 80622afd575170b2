using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Speaking;

namespace Hearth.Workflows.PackTasks;

/// <summary><c>gh jj</c>: gh in a Jujutsu checkout, where git is on no branch.</summary>
public sealed class JujutsuTasks
{
    public const string Usage =
        "gh jj clone REPO [DIR] | pr COMMAND [ARGS]  [-- --gh-args ... --git-args ... --jj-args ...]";

    /// <summary>The commands of <c>gh pr</c> that take a branch, and would otherwise ask git for it.</summary>
    private static readonly string[] AboutOne =
    [
        "checks",
        "close",
        "comment",
        "diff",
        "edit",
        "merge",
        "ready",
        "reopen",
        "review",
        "update-branch",
        "view",
    ];

    private readonly Session session;
    private readonly string[] words;
    private readonly Dictionary<string, List<string>> passed = new()
    {
        ["--gh-args"] = [],
        ["--git-args"] = [],
        ["--jj-args"] = [],
    };

    public JujutsuTasks(Session session, string[] typed)
    {
        (this.session, words) = (session, [.. typed.TakeWhile(word => word != "--")]);
        List<string>? current = null;
        foreach (var word in typed.Skip(words.Length + 1))
        {
            if (passed.TryGetValue(word, out var list))
                current = list;
            else if (current is null)
                throw HearthException.Invalid(
                    $"which program is '{word}' for?",
                    hint: $"after --, put {Words.List(passed.Keys, "or")} before it"
                );
            else
                current.Add(word);
        }
    }

    public int Run() =>
        words switch
        {
            ["clone", [not '-', ..] repository] => Clone(repository, FolderFor(repository)),
            ["clone", [not '-', ..] repository, [not '-', ..] folder] => Clone(repository, folder),
            ["pr", .. var rest] => PullRequest([.. rest, .. passed["--gh-args"]]),
            _ => throw HearthException.Invalid("usage: " + Usage),
        };

    private static string FolderFor(string repository) =>
        repository.TrimEnd('/').Split('/', ':')[^1] is var name && name.EndsWith(".git", StringComparison.Ordinal)
            ? name[..^4]
            : name;

    private int Clone(string repository, string name)
    {
        // Found out afterwards, it would leave half of the work done.
        if (!session.Machine.HasCommand("jj"))
            throw HearthException.Failed("'jj' is not installed, or not on PATH");
        var folder = session.PathFrom(name);
        string[] forGit = passed["--git-args"] is [] ? [] : ["--", .. passed["--git-args"]];
        if (
            session.Attach(
                new(session.Machine, "gh", ["repo", "clone", repository, name, .. passed["--gh-args"], .. forGit])
            )
            is not 0
                and var failed
        )
            return failed;
        if (!FileSystem.Exists(folder / ".git"))
            throw HearthException.Failed($"{session.Show(folder)} has no work tree, which jj needs");

        // A fork also gets the remote upstream, whose bookmarks are somebody else's.
        var clone = new CurrentCheckout(session, folder);
        var remote = clone.Ask("config", $"branch.{clone.Branch}.remote") ?? "origin";
        var code = session.Attach(Jj(["git", "init", "--colocate", .. passed["--jj-args"]]) with { Folder = folder });
        if (code != 0)
            return code;
        return clone.Refs("remotes/" + remote, "refname") is []
            ? 0
            : session.Attach(Jj("bookmark", "track", "glob:*", "--remote", remote) with { Folder = folder });
    }

    private int PullRequest(string[] arguments)
    {
        if (passed["--git-args"] is not [])
            throw HearthException.Invalid("'gh jj pr' does not run git, so --git-args has no use");
        string[] complete = arguments switch
        {
            _ when arguments.Any(word => word is "-h" or "--help") => arguments,
            ["create" or "new", ..] when !arguments.Any(IsHead) =>
            [
                arguments[0],
                "--head",
                Bookmark(),
                .. arguments[1..],
            ],
            [var command] when AboutOne.Contains(command) => [command, Selector()],
            [var command, ['-', ..], ..] when AboutOne.Contains(command) => [command, Selector(), .. arguments[1..]],
            _ => arguments,
        };
        return session.Attach(new(session.Machine, "gh", ["pr", .. complete]));
    }

    private static bool IsHead(string word) => word.Split('=')[0] == "--head" || word is ['-', 'H', ..];

    private string Selector()
    {
        var name = Bookmark();
        return name is ['-', ..] || name.TrimStart('#').All(char.IsAsciiDigit)
            ? throw HearthException.Failed(
                $"gh would take the bookmark '{name}' for a number or an option",
                "name the pull request"
            )
            : name;
    }

    private string Bookmark()
    {
        const string names = "local_bookmarks.map(|each| each.name() ++ \"\\n\").join(\"\")";
        var nearest = Jj([
                "log",
                "--no-graph",
                "--color=never",
                "-r",
                "heads(::@ & bookmarks())",
                "-T",
                names,
                .. passed["--jj-args"],
            ])
            .Capture()
            .OrFail("find the bookmark")
            // jj quotes a name that is not an identifier, and git allows no backslash in one.
            .Lines.Select(line => line is ['"', .. var inner, '"'] ? inner.Replace("\\\"", "\"") : line)
            .Distinct()
            .ToList();
        return nearest switch
        {
            [var only] => only,
            [] => throw HearthException.Failed(
                "no bookmark is at or before the working copy",
                "make one with 'jj bookmark create NAME'"
            ),
            _ => throw HearthException.Failed(
                $"the bookmarks {Words.List(nearest)} are equally near",
                "name one, as in 'gh jj pr view NAME' or 'gh jj pr create --head NAME'"
            ),
        };
    }

    private Invocation Jj(params IEnumerable<string> arguments) => new(session.Machine, "jj", [.. arguments]);
}
