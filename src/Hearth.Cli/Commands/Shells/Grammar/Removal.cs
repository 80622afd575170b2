using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Shells.Grammar;

/// <summary>The verb that removes. It always shows what would go, and asks.</summary>
internal sealed class Removal(SpokenSentence speech)
{
    private Run Run => speech.Run;

    private CurrentCheckout Repo => speech.Checkout;

    public int Do(List<Referent> things)
    {
        if (things.Count == 0)
            throw HearthException.Invalid("say what to remove");
        var kind = things[0].Kind;
        var names = things.ConvertAll(thing => thing.Name);
        if (kind == "version")
            return Confirmed(names, "tag") ? Repo.Do(["tag", "--delete", "--", .. names]) : Declined;
        return kind == "branch" ? Branches(names) : Paths(names.ConvertAll(Run.PathFrom));
    }

    private static int Declined => (int)ExitCode.Failed;

    private int Branches(List<string> names)
    {
        var main = Repo.MainBranch;
        if (main is not null && names.Contains(main))
            throw HearthException.Invalid($"{main} is the main branch");
        var leaves = names.Contains(Repo.Branch ?? "");
        if (leaves && main is null)
            throw HearthException.Failed("there is no main branch to go to first");
        string Described(string name) =>
            Repo.Ask(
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
        return leaves && Repo.Do("switch", "--", main!) is not 0 and var failed
            ? failed
            : Repo.Do(["branch", "-D", "--", .. names]);
    }

    private int Paths(List<AbsPath> paths)
    {
        var home = FileSystem.Resolve(Run.Places.Home);
        foreach (var path in paths)
        {
            if (path == Run.Places.Home || SameFile.IsWithin(home, FileSystem.Resolve(path.Parent) / path.Name))
                throw HearthException.Invalid($"refusing to remove {path}, which holds your home");
            if (!FileSystem.Exists(path))
                throw HearthException.Failed($"{Run.Show(path)} does not exist");
        }
        var shown = paths.ConvertAll(path =>
            Run.Show(path) + (FileSystem.Status(path).IsFolder ? "/  (and all that is in it)" : "")
        );
        return Confirmed(shown, "path")
            ? paths
                .Chunk(500)
                .Select(some => Run.Attach(speech.Command("rm", ["-rf", "--", .. some.Select(path => path.Value)])))
                .Max()
            : Declined;
    }

    private bool Confirmed(List<string> lines, string singular, string? plural = null)
    {
        foreach (var line in lines)
            Run.Out.Aside("  " + Paint.OneLine(line));
        Run.Out.Aside($"{Paint.Bold($"Remove {Words.Count(lines.Count, singular, plural)}?")} [y/N] ", endLine: false);
        var answer = StandardStream.Input.ReadLine()
            ?? throw HearthException.Invalid("there is nobody to confirm it, so nothing was removed");
        return answer.Trim().ToLowerInvariant() is "y" or "yes";
    }
}
