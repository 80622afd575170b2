using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Tests.Layouts;

public sealed class ChezmoiFactAttribute : FactAttribute
{
    public ChezmoiFactAttribute() =>
        Skip = Machine.Current().HasCommand("chezmoi")
            ? null
            : "needs chezmoi: 'micromamba install -c conda-forge chezmoi' or 'brew install chezmoi'";
}

/// <summary>For tests that hold hearth to the real chezmoi, which gets a home of its own.</summary>
public class BesideChezmoi : Foreign
{
    protected AbsPath Theirs => Root / "their home";

    protected static SortedDictionary<string, string> Dotfiles(AbsPath home) =>
        new(
            Snapshot
                .Of(home)
                .Where(file => !file.Key.StartsWith(".config/chezmoi", StringComparison.Ordinal))
                .ToDictionary(),
            StringComparer.Ordinal
        );

    protected Outcome Chezmoi(AbsPath home, params string[] arguments)
    {
        Directory.CreateDirectory(home.Value);
        return (
            Command("chezmoi", ["--source", Repo.Value, "--force", "--no-tty", .. arguments]) with
            {
                Machine = Machine.With(("HOME", home.Value)),
                Folder = home,
            }
        )
            .Capture()
            .Ok();
    }

    protected void InBothHomes(params (string Path, string Text)[] files)
    {
        Write(Home, files);
        Write(Theirs, files);
    }

    /// <summary>Applies with each, and compares bytes, modes and links.</summary>
    protected Outcome AppliesAlike()
    {
        Chezmoi(Theirs, "init", "--apply");
        var outcome = Apply().Ok();
        Assert.Equal(Dotfiles(Theirs), Dotfiles(Home));
        return outcome;
    }

    /// <summary>chezmoi finds nothing to change in hearth's home, and neither does hearth.</summary>
    protected void BothAreContent()
    {
        Assert.Equal("", Chezmoi(Home, "diff", "--exclude=scripts").Output);
        Assert.Equal(0, Cli("apply", "-y", "-o", "json").Ok().Summary("changed"));
    }
}
