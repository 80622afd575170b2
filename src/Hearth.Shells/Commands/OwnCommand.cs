using Hearth.Config.Sections.Shells;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Fish;
using Hearth.Shells.Generating;
using Hearth.Shells.Posix;

namespace Hearth.Shells.Commands;

/// <summary>A folder of <c>commands/</c>, whose programs <c>NAME-SUB</c> run as <c>NAME SUB</c>.</summary>
public sealed record OwnCommand(AbsPath Folder, Places Places)
{
    /// <summary>What a program's name may end in, and need not be typed.</summary>
    private static readonly string[] Suffixes = [".sh", ".bash", ".zsh", ".fish", ".py", ".rb", ".pl", ".js"];

    /// <summary><c>git</c> or <c>gh</c>, if it is a subcommand of one.</summary>
    public string? Tool => Folder.Name.Split('-', 2) is [("git" or "gh") and var tool, { Length: > 0 }] ? tool : null;

    public string Name => Tool is null ? Folder.Name : Folder.Name[(Tool.Length + 1)..];

    public string Typed => Tool is null ? Name : $"{Tool} {Name}";

    public string? NameProblem =>
        ToolKeys.IsGitName(Name.Replace('_', '-').Replace('.', '-')) && (Tool != "git" || ToolKeys.IsGitName(Name))
            ? null
            : "a command's name is letters, digits and -, and starts with a letter";

    /// <summary>The script that picks the program. gh finds its extensions by itself; the others are on PATH.</summary>
    public AbsPath Dispatcher =>
        Tool == "gh" ? Places.DataHome / "gh/extensions" / Folder.Name / Folder.Name : BinFolder(Places) / Folder.Name;

    public List<string> Subcommands => [.. Programs(Prefix).Select(WithoutSuffix).Distinct()];

    /// <summary>It has neither a subcommand nor a program of its own name.</summary>
    public bool IsEmpty =>
        Subcommands.Count == 0
        && !FileSystem
            .List(Folder)
            .Any(entry =>
                WithoutSuffix(entry.Name) is var stem
                && (stem == Folder.Name || stem == Name)
                && FileSystem.IsProgram(Folder / entry.Name)
            );

    /// <summary>In <c>git-ns/</c>, the programs may be called <c>git-ns-sub</c> or <c>ns-sub</c>.</summary>
    private string Prefix => Tool is not null && !Programs(Folder.Name).Any() ? Name : Folder.Name;

    public static AbsPath BinFolder(Places places) => places.Data / "bin";

    /// <summary>Of two repositories with one command, the later has it.</summary>
    internal static List<OwnCommand> In(IEnumerable<AbsPath> folders, Places places) =>
        [
            .. folders
                .Reverse()
                .SelectMany(folder =>
                    FileSystem
                        .List(folder)
                        .Where(entry => entry.LeadsToFolder && entry.Name[0] != '.')
                        .Select(entry => new OwnCommand(folder / entry.Name, places))
                )
                .DistinctBy(command => command.Folder.Name),
        ];

    internal Resource ToResource() =>
        new GeneratedFile(Dispatcher, $"#!/bin/sh\n{GeneratedFile.Heading}\n{Script}").ToResource(FileModes.Program);

    /// <summary>A function in front of the dispatcher is what carries the completion.</summary>
    internal Shortcut ToShortcut(bool isApplied) =>
        new(
            Name,
            $"{(isApplied ? Quoting.Posix(Dispatcher.Value) : $"sh -c {Quoting.Posix(Script)} {Name}")} \"$@\"",
            new(Folder.Value)
        )
        {
            Completion = Offered.Any() ? Completion.OneOf(Offered) : null,
        };

    /// <summary>Teaches the shell's completion of git, or of gh in fish, about the subcommands.</summary>
    internal string ToolCompletion(Shell shell)
    {
        var words = string.Join(' ', Offered);
        return (shell, Tool) switch
        {
            _ when words.Length == 0 => "",
            // By its path, since gh's own completions begin by erasing those for its name.
            (FishShell, not null) =>
                $"complete -p '*/{Tool}' -f -n 'test \"$(commandline -opc | string join \" \")\" = \"{Typed}\"' -a '{words}'\n",
            (BashShell, "git") => $"function _git_{Name.Replace('-', '_')} {{ __gitcomp '{words}'; }}\n",
            (ZshShell, "git") =>
                $"function _git-{Name} {{ if (( CURRENT == 2 )); then compadd -- {words}; else _default; fi }}\n",
            _ => "",
        };
    }

    private string Script =>
        $"folder={Quoting.Posix(Folder.Value)} prefix={Quoting.Posix(Prefix)} typed={Quoting.Posix(Typed)} suffixes='{string.Join(' ', Suffixes)}'\n{Helpers.Text("commands/dispatch.sh")}";

    private IEnumerable<string> Offered => Subcommands.Where(Quoting.IsPlain);

    private static string WithoutSuffix(string name) =>
        Suffixes.Contains(Path.GetExtension(name)) && Path.GetFileNameWithoutExtension(name) is [_, ..] stem
            ? stem
            : name;

    private IEnumerable<string> Programs(string prefix) =>
        FileSystem
            .List(Folder)
            .Where(entry =>
                !entry.LeadsToFolder
                && entry.Name.Length > prefix.Length + 1
                && entry.Name.StartsWith(prefix + "-", StringComparison.Ordinal)
                && !entry.Name.EndsWith('~')
            )
            .Select(entry => entry.Name[(prefix.Length + 1)..]);
}
