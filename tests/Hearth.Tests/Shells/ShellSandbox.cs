using Hearth.Config.Editing;
using Hearth.Config.Tree;
using Hearth.Host.Processes;
using Hearth.Shells;
using Hearth.Shells.Compiler;

namespace Hearth.Tests.Shells;

/// <summary>A sandbox that runs real shells.</summary>
public class ShellSandbox : Sandbox
{
    public ShellSandbox()
    {
        // Keeps fish from indexing the manual pages on its first start.
        Directory.CreateDirectory((Home / ".local/share/fish/generated_completions").Value);
        // Tests can be pointed at another bash, such as 3.2.
        if (Environment.GetEnvironmentVariable("HEARTH_TEST_BASH") is { } bash)
            Link(Bin / "bash", bash);
    }

    public static TheoryData<string> Five => ["bash", "zsh", "fish", "pwsh", "nu"];

    public static TheoryData<string> Three => ["bash", "zsh", "fish"];

    public AbsPath Generated => Home / ".local/share/hearth/shell";

    public static Shell ShellNamed(string name) => (Shell)KnownShells.Named(name)!;

    /// <summary>The arguments that <c>show</c> printed, a line for each call.</summary>
    public static string[] Shown(string output) =>
        [
            .. output
                .Split('\n')
                .Select(line => line.TrimEnd())
                .Where(line => line is ['[', ..] and not "[General Feedback]"),
        ];

    public static string AliasTable(IEnumerable<(string Name, string Body)> aliases, string section = "aliases") =>
        TomlWriter.Write(
            TableNode.Of(
                (section, TableNode.Of(aliases.Select(alias => (alias.Name, (Node?)new ScalarNode(alias.Body)))))
            )
        );

    public void Configure(string toml) => Write(Repo / "hearth.toml", toml);

    public void ApplyConfig(string toml)
    {
        Configure(toml);
        Apply().Ok();
    }

    /// <summary>Runs a line in a new interactive shell, which reads its start-up files but shows no prompt.</summary>
    public Outcome Interactive(string shell, string line) =>
        shell switch
        {
            "pwsh" => Run(shell, "-Command", line),
            "nu" => Run(shell, "-l", "-c", line),
            _ => Run(shell, "-ic", line),
        };

    /// <summary>Runs lines in a shell that has read nothing but these definitions.</summary>
    public Outcome Script(string shell, string definitions, IEnumerable<string> lines, AbsPath? folder = null)
    {
        var dialect = ShellNamed(shell);
        var (first, second) = (Root / $"definitions.{dialect.Extension}", Root / $"calls.{dialect.Extension}");
        Write(first, definitions);
        Write(
            second,
            $"{(shell == "pwsh" ? "." : "source")} {dialect.Quote(first.Value)}\n{string.Join('\n', lines)}\n"
        );
        string[] options = shell switch
        {
            "bash" => ["--norc", "-O", "expand_aliases"],
            "zsh" => ["-f"],
            "fish" => ["-N"],
            "pwsh" => ["-NoProfile", "-File"],
            _ => ["-n"],
        };
        return (Command(shell, [.. options, second.Value]) with { Folder = folder ?? Home }).Capture();
    }

    public string Compile(string shell) => Cli("shell", shell, "--repo", Repo.Value).Ok().Output;

    /// <summary>Starts a shell on a terminal.</summary>
    public ShellSession Open(string shell) => new(this, shell);
}
