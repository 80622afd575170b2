using System.Text;
using Hearth.Config.Schema;

namespace Hearth.Config.Sections.Shells;

/// <summary>Everything that reaches a shell.</summary>
public static class ShellKeys
{
    public const string ProjectFileName = ".hearth.toml";

    private const int LongestBody = 1 << 20;

    private static readonly string[] Dialects = ["bash", "zsh", "fish", "pwsh", "nu", "cmd"];

    private static readonly TextShape Code = new() { Problem = BodyProblem };

    public static RecordShape Alias { get; } =
        new([
            new("run", Code, "The command, in POSIX shell.") { Displaces = Dialects },
            new("about", Shape.Text, "What it does."),
            .. Dialects.Select(shell => new Field(shell, Code, $"Code for {shell} alone, used as written.")),
        ])
        {
            Shorthand = "run",
            IsConditional = true,
        };

    public static RecordShape Function { get; } =
        new([
            new("run", Code, "The body of a bash function.") { Displaces = [.. Dialects, "written-in"] },
            new("about", Shape.Text, "What it does."),
            new("written-in", Shape.OneOf("bash", "zsh"), "The shell that runs 'run' as its own code. Default: bash."),
            .. Dialects.Select(shell => new Field(shell, Code, $"A body for {shell} alone, used as written.")),
        ])
        {
            Shorthand = "run",
            IsConditional = true,
        };

    public static RecordShape Variable { get; } =
        new(
            new("value", Shape.Text, "Text in which $NAME, ${NAME} and a leading ~ expand.")
            {
                Displaces = ["literal", "first-of"],
            },
            new("literal", Shape.Text, "Text in which nothing expands.") { Displaces = ["value", "first-of"] },
            new("first-of", Shape.Texts, "The first of these programs that is installed.")
            {
                Displaces = ["value", "literal"],
            }
        )
        {
            Shorthand = "value",
            IsConditional = true,
        };

    public static RecordShape Folder { get; } =
        new(new("path", Shape.Text, "The folder."), new("about", Shape.Text, "What is there."))
        {
            Shorthand = "path",
            IsConditional = true,
        };

    public static Field Aliases { get; } =
        new("aliases", new MapShape(Alias), "Shortcuts, written once in POSIX shell.") { IsPerShell = true };

    public static Field Functions { get; } =
        new("functions", new MapShape(Function), "Functions, written once in bash.") { IsPerShell = true };

    public static Field Env { get; } =
        new("env", new MapShape(Variable) { KeyProblem = VariableNameProblem }, "Environment variables.")
        {
            IsPerShell = true,
        };

    public static Field Path { get; } =
        new(
            "path",
            new RecordShape(
                new("prepend", new ListShape(Folder, Accumulation.Before), "Folders for the front of PATH."),
                new("append", new ListShape(Folder, Accumulation.After), "Folders for the end of PATH.")
            )
            {
                IsConditional = true,
            },
            "Additions to PATH."
        )
        {
            IsPerShell = true,
        };

    public static Field Dirs { get; } =
        new("dirs", new MapShape(Folder), "Names that change to a folder.") { IsPerShell = true };

    public static RecordShape Environment { get; } =
        new(
            Aliases,
            Functions,
            Env,
            Path,
            new("uses", Shape.Texts, "Environments that are switched on first."),
            new("source", Shape.Texts, "Files that the shell reads when it is switched on."),
            new("always", Shape.Flag, "On in every new shell."),
            Dirs,
            new("about", Shape.Text, "What it is for.")
        )
        {
            IsConditional = true,
        };

    /// <summary>A project's <c>.hearth.toml</c>.</summary>
    public static RecordShape Project { get; } =
        new([
            new("format", Shape.Text, "The version of this format."),
            Aliases,
            Functions,
            Env,
            Path,
            Dirs,
            .. ConditionKeys.Fields,
        ]);

    public static IReadOnlyList<Field> Fields { get; } =
    [
        new("packs", new ListShape(Shape.Text, Accumulation.After), "Built-in sets of shortcuts."),
        new(
            "shells",
            new ListShape(Shape.OneOf("bash", "zsh", "fish", "pwsh", "nu")),
            "The shells to hook. Default: those installed."
        ),
        new(
            "prompt",
            Shape.OneOf("minimal", "plain", "full", "starship"),
            "The prompt. Without it, yours is left alone."
        ),
        Env,
        Path,
        Aliases,
        Functions,
        Dirs,
        new("environments", new MapShape(Environment), "Sets that use-NAME switches on in one shell.")
        {
            IsPerShell = true,
        },
        new(
            "fish",
            new RecordShape(
                new Field("abbreviations", Shape.Flag, "Make aliases abbreviations, which expand as you type.")
            ),
            "Settings for fish."
        ),
        new("login-path", Shape.Flag, "Whether 'path' also changes the PATH of login shells. Default: true."),
        new(
            "cbr",
            new RecordShape(
                new Field(
                    "arguments",
                    Shape.OneOf("words", "letters"),
                    "What a project's cbr program gets: check, build and run, or c, b and r. Default: words."
                )
            ),
            "Settings for the cbr pack."
        ),
        GrammarKeys.Field,
        ToolKeys.Field,
    ];

    public static string? BodyProblem(string body) =>
        Encoding.UTF8.GetByteCount(body) > LongestBody
            ? $"this body is too long: the limit is {LongestBody >> 20} MiB"
            : null;

    private static string? VariableNameProblem(string name) =>
        name.Length > 0 && !char.IsAsciiDigit(name[0]) && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? null
            : "a variable's name is letters, digits and _, and does not start with a digit";
}
