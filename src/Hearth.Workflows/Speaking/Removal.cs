using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Speaking;

/// <summary>The verb that removes. It always shows what would go, and asks.</summary>
public sealed class Removal(SpokenSentence speech)
{
    private Session Session => speech.Session;

    private CurrentCheckout Checkout => speech.Checkout;

    public int Do(List<Referent> things)
    {
        if (things.Count == 0)
            throw HearthException.Invalid("say what to remove");
        var kind = things[0].Kind;
        var names = things.ConvertAll(thing => thing.Name);
        if (kind == "version")
            return Confirmed(names, "tag") ? Checkout.Do(["tag", "--delete", "--", .. names]) : Declined;
        return kind == "branch" ? Branches(names) : Paths(names.ConvertAll(Session.PathFrom));
    }

    private static int Declined => (int)ExitCode.Failed;

    private int Branches(List<string> names)
    {
        var main = Checkout.MainBranch;
        if (main is not null && names.Contains(main))
            throw HearthException.Invalid($"{main} is the main branch");
        var leaves = names.Contains(Checkout.Branch ?? "");
        if (leaves && main is null)
            throw HearthException.Failed("there is no main branch to go to first");
        string Described(string name) =>
            Checkout.Ask(
                "rev-list",
                "--count",
                "refs/heads/" + name,
                "--not",
                "--exclude=" + name,
                "--branches",
                "--remotes",
                "--tags"
            )
                is { } count
                    and not "0"
                ? $"{name}  ({Words.Count(int.Parse(count), "commit")} on no other branch)"
                : name;

        if (!Confirmed(names.ConvertAll(Described), "branch", "branches"))
            return Declined;
        return leaves && Checkout.Do("switch", "--", main!) is not 0 and var failed
            ? failed
            : Checkout.Do(["branch", "-D", "--", .. names]);
    }

    private int Paths(List<AbsPath> paths)
    {
        var home = FileSystem.Resolve(Session.Places.Home);
        foreach (var path in paths)
        {
            if (path == Session.Places.Home || SameFile.IsWithin(home, FileSystem.Resolve(path.Parent) / path.Name))
                throw HearthException.Invalid($"refusing to remove {path}, which holds your home");
            if (!FileSystem.Exists(path))
                throw HearthException.Failed($"{Session.Show(path)} does not exist");
        }
        var shown = paths.ConvertAll(path =>
            Session.Show(path) + (FileSystem.Status(path).IsFolder ? "/  (and all that is in it)" : "")
        );
        return Confirmed(shown, "path")
            ? paths
                .Chunk(500)
                .Select(some => Session.Attach(speech.Command("rm", ["-rf", "--", .. some.Select(path => path.Value)])))
                .Max()
            : Declined;
    }

    private bool Confirmed(List<string> lines, string singular, string? plural = null)
    {
        var answer = Session.User.Reply(
            new ListPrompt(
                $"Remove {Words.Count(lines.Count, singular, plural)}?",
                "[y/N]",
                lines.ConvertAll(Words.OneLine)
            )
        ) ?? throw HearthException.Invalid("there is nobody to confirm it, so nothing was removed");
        return answer.Trim().ToLowerInvariant() is "y" or "yes";
    }
}
