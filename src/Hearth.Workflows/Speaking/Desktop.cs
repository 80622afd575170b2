using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Workflows.Speaking;

/// <summary>Opens things in the user's browser, file manager and editors.</summary>
public sealed class Desktop(SpokenSentence speech)
{
    private static readonly string[] Openers = ["wslview", "xdg-open", "explorer.exe"];
    private static readonly string[] TerminalEditors = ["nano", "vim", "vi"];
    private static readonly string[] WindowEditors = ["code", "zed", "subl", "gvim", "kate", "gedit"];

    private Machine Machine => speech.Session.Machine;

    public int Open(string target)
    {
        var isAddress = target.Contains("://", StringComparison.Ordinal);
        if (isAddress && Machine.Variable("BROWSER") is { } browser)
            return Start(browser.Split(':')[0], [target]);
        if ((Machine.Facts.Os == "macos" ? "open" : Openers.FirstOrDefault(Machine.HasCommand)) is { } opener)
            return Start(opener, [isAddress ? target : speech.Session.PathFrom(target).Value]);
        // Over SSH, an address on the screen can still be clicked.
        speech.Session.Print(target + "\n");
        return isAddress ? 0 : throw HearthException.Failed("there is no program to open it with", "install xdg-utils");
    }

    public int Edit(List<Referent> things)
    {
        var editor = Machine.Variable("EDITOR")
            ?? Machine.Variable("VISUAL")
            ?? TerminalEditors.FirstOrDefault(Machine.HasCommand)
            ?? throw HearthException.Failed("there is no editor", "set EDITOR");
        return Start(editor, ArgumentsFor(editor, things));
    }

    public int EditInWindow(List<Referent> things)
    {
        var visual = Machine.Variable("VISUAL") is { } named && named != Machine.Variable("EDITOR") ? named : null;
        var editor = Machine.Variable("GUI_EDITOR")
            ?? visual
            ?? WindowEditors.FirstOrDefault(Machine.HasCommand)
            ?? (Machine.Facts.Os == "macos" ? "open -t" : null)
            ?? throw HearthException.Failed("there is no graphical editor", "set GUI_EDITOR or VISUAL");
        return Start(editor, ArgumentsFor(editor, things));
    }

    /// <summary>The paths, opening at the first row in the way that this editor knows.</summary>
    private List<string> ArgumentsFor(string editor, List<Referent> things)
    {
        var paths = things.Select(thing => speech.Session.PathFrom(thing.Name).Value).Distinct().ToList();
        if (things is not [{ Line: > 0 and var line }, ..])
            return paths;
        return Path.GetFileName(editor.Split(' ')[0]) switch
        {
            "code" or "codium" or "cursor" => ["--goto", $"{paths[0]}:{line}", .. paths[1..]],
            "zed" or "subl" or "hx" => [$"{paths[0]}:{line}", .. paths[1..]],
            "kate" => ["--line", $"{line}", .. paths],
            _ => [$"+{line}", .. paths],
        };
    }

    // As for git, the variable is shell code; a path is only ever an argument.
    private int Start(string program, List<string> arguments) =>
        speech.Session.Attach(
            Machine.HasCommand(program)
                ? speech.Command(program, arguments)
                : speech.Script(program + " \"$@\"", arguments)
        );
}
