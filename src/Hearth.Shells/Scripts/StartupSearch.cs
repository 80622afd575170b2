using Hearth.Config.Patterns;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Scripts;

/// <param name="First">The file that the shell reads of itself, and that leads to this one.</param>
public sealed record StartupFile(AbsPath Path, ShellScript Script, AbsPath First);

/// <summary>The user's own start-up files of bash, zsh and fish.</summary>
public static class StartupSearch
{
    private const int LargestFile = 4 << 20;
    private const int MostFiles = 200;

    /// <summary>A login bash reads only the first of these.</summary>
    public static IReadOnlyList<string> BashLogin { get; } = [".bash_profile", ".bash_login", ".profile"];

    /// <summary>Those that exist, and the files in home that they plainly source.</summary>
    public static List<StartupFile> Of(Machine machine)
    {
        var (home, zsh, fish) = (
            machine.Home,
            ZshFolder(machine, machine.Home / ".zshenv"),
            machine.Places.ConfigHome / "fish"
        );
        (string Shell, AbsPath[] Paths)[] usual =
        [
            ("bash", [home / ".bashrc", .. BashLogin.Select(name => home / name)]),
            ("zsh", [home / ".zshenv", zsh / ".zshenv", zsh / ".zprofile", zsh / ".zshrc", zsh / ".zlogin"]),
            (
                "fish",
                [
                    .. FileSystem.FilesBelow(fish / "conf.d").Where(file => ShellScript.ShellOf(file.Name) == "fish"),
                    fish / "config.fish",
                ]
            ),
        ];
        List<StartupFile> found = [];
        foreach (var (shell, paths) in usual)
        {
            foreach (var path in paths)
                Add(shell, path, path);
        }
        return found;

        void Add(string shell, AbsPath path, AbsPath first)
        {
            if (
                found.Count >= MostFiles
                || FileSystem.Follow(path) is not { IsFile: true, Size: <= LargestFile }
                || !FileSystem.CanRead(path)
                || found.Exists(each => each.Path == path && each.First == first)
            )
                return;
            var script = new ShellScript(path.Name, FileSystem.TryReadText(path)!, shell);
            found.Add(new(path, script, first));
            foreach (var sourced in SourcedBy(script, machine).Where(each => IsOwn(each, machine)))
                Add(shell, sourced, first);
        }
    }

    /// <summary>Whether a file that a shell reads is the user's writing, rather than a tool's or a plug-in's.</summary>
    public static bool IsOwn(AbsPath file, Machine machine)
    {
        var folder = file.Parent;
        var names = file.IsBelow(machine.Home) ? file.RelativeTo(machine.Home).Split('/') : [];
        return !file.Name.StartsWith(".zcomp", StringComparison.Ordinal)
            && (
                names.Length == 1
                || folder == ZshFolder(machine, machine.Home / ".zshenv")
                || names is [".dotfiles" or "dotfiles", _, ..]
                || (names is [".config", var app, _, ..] ? app : names.FirstOrDefault()?.TrimStart('.'))?.Split('.')[0]
                    is "zsh"
                        or "zshrc"
                        or "bash"
                        or "bashrc"
                        or "shell"
                        or "sh"
                        or "profile"
                        or "fish"
            )
            && !file.Ancestors()
                .TakeWhile(above =>
                    above.IsBelow(machine.Home)
                    && above.Parent != machine.Home
                    && above.Parent != machine.Places.ConfigHome
                )
                .Any(above => FileSystem.Exists(above / ".git"));
    }

    /// <param name="zshenv">Where the text of <c>~/.zshenv</c> is.</param>
    internal static AbsPath ZshFolder(Machine machine, AbsPath zshenv)
    {
        var named = machine.Variable("ZDOTDIR");
        if (named is null)
        {
            // hearth may well be run from another shell, before any zsh has read these.
            AbsPath[] files = [AbsPath.From("/etc/zshenv"), AbsPath.From("/etc/zsh/zshenv"), zshenv];
            var variables = new StaticVariables(machine.Env);
            foreach (var text in files.Where(FileSystem.CanRead).Select(FileSystem.TryReadText))
                variables.Follow(text ?? "");
            named = variables["ZDOTDIR"];
        }
        return Path.IsPathRooted(named) ? AbsPath.From(named) : machine.Home;
    }

    private static IEnumerable<AbsPath> SourcedBy(ShellScript script, Machine machine)
    {
        var variables = new StaticVariables(machine.Env);
        variables.Follow(script.IsFish ? "" : script.Text);
        static bool Sources(Statement statement) => statement is Simple { Name: "source" or "." };
        var named = script.All.SelectMany(statement =>
            Sources(statement) ? ((Simple)statement).Arguments.Take(1)
            : statement is Indirect loop && loop.All.Any(Sources) ? loop.Header.Skip(1).Select(token => token.Word!)
            : []
        );
        // A list in braces is also a pattern.
        return named
            .Select(word =>
                variables.Evaluate(new([.. word.Parts.Where(part => part is not Opaque { What: "brace expansion" })]))
            )
            .Where(Path.IsPathRooted)
            .Select(path => AbsPath.From(path!))
            .Where(path => path.IsBelow(machine.Home))
            .SelectMany(path => Alternatives(path.RelativeTo(machine.Home)))
            .SelectMany(path => Glob.IsPattern(path) ? Glob.Find(machine.Home, path) : [machine.Home / path]);
    }

    private static IEnumerable<string> Alternatives(string path) =>
        path.Split('{', '}') is [var before, var list, var after]
            ? list.Split(',').Select(each => before + each + after)
            : [path];
}
