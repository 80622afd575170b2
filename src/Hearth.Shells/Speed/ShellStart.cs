using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Generating;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Speed;

/// <summary>The command lines that start an interactive shell, and end it where it would show its first prompt.</summary>
public sealed record ShellStart(string Shell, bool IsLogin)
{
    /// <summary>The last thing that each of them prints.</summary>
    public const string Ready = "<<hearth:ready>>";

    /// <summary>Nushell has no trace.</summary>
    public bool CanBeTraced => Shell != "nu";

    public bool CanBeFixed => Shell is "bash" or "zsh" or "fish";

    public string[] Plain => Running([], "");

    /// <param name="scratch">A private folder.</param>
    public string[] Traced(AbsPath scratch) =>
        Shell switch
        {
            "bash" => Running(["--noprofile", "--rcfile", "/dev/null"], Helpers.Text("speed/trace.bash")),
            "zsh" => ["env", "PS4=" + LineTrace.ZshPrompt, .. Running(["-x"], "")],
            "fish" => Running(["--profile-startup", (scratch / "profile").Value], ""),
            _ => Running(["-NoProfile"], Helpers.Text("speed/trace.ps1")),
        };

    /// <summary>Has it print a <see cref="ShellState"/>. From a file, as zsh reads all of a command before it switches aliases off.</summary>
    public string[] Inspected(AbsPath scratch)
    {
        var file = scratch / "state";
        File.WriteAllText(file.Value, Helpers.Text($"speed/state.{Shell}"));
        return Running(
            [],
            $"{Printing(ShellState.Divider)}\nbuiltin source {((Shell)KnownShells.Named(Shell)!).Quote(file.Value)}\n"
        );
    }

    public Costs Read(Transcript traced, AbsPath scratch, List<StartupFile> known, Func<AbsPath, bool> isOwn) =>
        Shell == "fish"
            ? FishProfile.Read(
                FileSystem.TryReadText(scratch / "profile") ?? "",
                traced.Milliseconds,
                known.FindAll(file => file.Script.IsFish)
            )
            : LineTrace.Read(traced, isOwn);

    private string[] Running(string[] options, string code) =>
        Shell switch
        {
            "pwsh" =>
            [
                Shell,
                .. IsLogin ? ["-Login"] : (string[])[],
                .. options,
                "-NoLogo",
                "-Command",
                code + Printing(Ready),
            ],
            "nu" => [Shell, "--no-history", "-l", "-c", Printing(Ready)],
            _ => [Shell, .. options, IsLogin ? "-lic" : "-ic", code + Printing(Ready)],
        };

    // In two halves, so that a trace of this command is not taken for its output.
    private string Printing(string mark) =>
        Shell switch
        {
            "pwsh" => $"[Console]::Out.Write('{mark[..2]}' + '{mark[2..]}')",
            "nu" => $"print ('{mark[..2]}' + '{mark[2..]}')",
            _ => $"builtin printf %s '{mark[..2]}' '{mark[2..]}'",
        };
}
