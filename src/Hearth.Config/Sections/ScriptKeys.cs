using Hearth.Config.Schema;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Sections;

public enum Stage
{
    Before,
    AfterPackages,
    AmongFiles,
    AfterFiles,
}

public enum Repeat
{
    Once,
    OncePerText,
    OnChange,
    Always,
}

/// <summary>One entry of <c>[scripts]</c>. It has either <see cref="Run"/> or <see cref="File"/>.</summary>
public sealed record Script(string Name, Location At)
{
    public string? Run { get; init; }

    public string? File { get; init; }

    public Stage Stage { get; init; } = Stage.AfterFiles;

    public Repeat Repeat { get; init; } = Repeat.OnChange;

    public IReadOnlyList<string> Watch { get; init; } = [];

    public bool Sudo { get; init; }

    /// <summary>The program that reads it, if not the default.</summary>
    public string? Shell { get; init; }

    public string? Folder { get; init; }

    public string? Topic { get; init; }

    public IReadOnlyList<(string Name, string Value)> Env { get; init; } = [];

    /// <summary>It came from chezmoi, and is run as chezmoi would run it.</summary>
    public bool IsChezmois => Env.Any(variable => variable.Name == "CHEZMOI");
}

public static class ScriptKeys
{
    /// <summary>What to run; a package's <c>post-install</c> takes the same.</summary>
    internal static RecordShape Action { get; } =
        new(
            new("run", Shape.Text, "Shell code. It stops at the first command that fails.") { Displaces = ["file"] },
            new("file", Shape.Text, "A script in the repository, run by its #! line.") { Displaces = ["run"] },
            new("shell", Shape.Text, "The program that reads it. Default: its #! line, else bash, else sh."),
            new("dir", Shape.Text, "The folder to run in. Default: the repository."),
            new("env", new MapShape(Shape.Text), "More environment variables, as text."),
            new("sudo", Shape.Flag, "Run as root.")
        )
        {
            Shorthand = "run",
            IsConditional = true,
        };

    private static readonly RecordShape Entry = Action with
    {
        Fields =
        [
            .. Action.Fields,
            new(
                "stage",
                Shape.OneOf("before", "after-packages", "among-files", "after-files"),
                "When in an apply it runs; among-files is after the files whose paths from home sort before its name. Default: after-files."
            ),
            new(
                "repeat",
                Shape.OneOf("once", "once-per-text", "on-change", "always"),
                "How often; once-per-text never runs a text twice, under any name. Default: on-change of its text or of what it watches."
            ),
            new("watch", Shape.Texts, "Globs of files in the repository; a change in one runs it again."),
            new("topic", Shape.Text, "The topic it belongs to, for --only and skip."),
            new("about", Shape.Text, "What it does."),
        ],
    };

    public static IReadOnlyList<Field> Fields { get; } =
    [new("scripts", new MapShape(Entry), "Commands that an apply runs, in the order written.")];

    public static IEnumerable<Script> Read(TableNode root) =>
        root.Table("scripts").Entries.Select(entry => Read(entry.Key, entry.Value));

    public static Script Read(string name, Node value)
    {
        var table = Entry.Expand(value);
        if (table["run"] is null == table["file"] is null)
            throw HearthException.Invalid($"the script '{name}' needs either 'run' or 'file'", value.At);
        return new(name, (table["run"] ?? table["file"])!.At)
        {
            Run = table.Text("run"),
            File = table.Text("file"),
            Stage = table.Text("stage") switch
            {
                "before" => Stage.Before,
                "after-packages" => Stage.AfterPackages,
                "among-files" => Stage.AmongFiles,
                _ => Stage.AfterFiles,
            },
            Repeat = table.Text("repeat") switch
            {
                "once" => Repeat.Once,
                "once-per-text" => Repeat.OncePerText,
                "always" => Repeat.Always,
                _ => Repeat.OnChange,
            },
            Watch = table.Texts("watch"),
            Sudo = table.Flag("sudo") ?? false,
            Shell = table.Text("shell"),
            Folder = table.Text("dir"),
            Topic = table.Text("topic"),
            Env = [.. table.Table("env").Entries.Select(variable => (variable.Key, variable.Value.AsText!))],
        };
    }
}
