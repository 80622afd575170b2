using System.Text;
using Hearth.Shells.Compiler;

namespace Hearth.Shells.Cmd;

/// <summary>Macros for cmd.exe: as a batch file of <c>doskey</c> commands, or as the bare lines of cmder's alias file.</summary>
internal sealed class Doskey(bool isBatchFile) : Dialect
{
    public override string Name => "cmd";

    private protected override string? OwnNameProblem(string name) =>
        name.AsSpan().ContainsAny("%^,") ? Unspellable() : null;

    private protected override Definition Compile(Shortcut shortcut, ShortcutSet set)
    {
        if (CaseClash(shortcut, set) is { } clash)
            return clash;
        if (set.Read(set.Expand(shortcut).WithArguments).Parse(out var reason) is not { } script)
            return Definition.LeftOut(shortcut, reason!);
        var writer = new MacroWriter(set);
        var code = writer.Write(script);
        return writer.Obstacle is { } obstacle
            ? Definition.LeftOut(shortcut, obstacle)
            : new(shortcut, Route.Native, code);
    }

    private protected override Definition Adopt(Shortcut shortcut, ShortcutSet set) =>
        CaseClash(shortcut, set)
        ?? (
            shortcut.Text.AsSpan().ContainsAny('\r', '\n')
                ? Definition.LeftOut(shortcut, "a macro is one line")
                : new(shortcut, Route.OwnCode, set.Read(shortcut).IsFunction ? shortcut.Text : shortcut.Text + " $*")
        );

    private protected override void Write(List<Definition> definitions, StringBuilder code)
    {
        foreach (var macro in definitions)
            code.Append(isBatchFile ? $"@doskey {macro.Name}={ForBatchFile(macro.Code)}" : $"{macro.Name}={macro.Code}")
                .Append("\r\n");
    }

    private static Definition? CaseClash(Shortcut shortcut, ShortcutSet set) =>
        shortcut.Name.Any(char.IsUpper)
        && (
            set.Find(shortcut.Name.ToLowerInvariant())
            ?? set.All.First(other => other.Name.Equals(shortcut.Name, StringComparison.OrdinalIgnoreCase))
        )
            is var kept
        && kept != shortcut
            ? Definition.LeftOut(shortcut, $"cmd ignores case, and '{kept.Name}' has this name")
            : null;

    /// <summary>Keeps the batch file from running or expanding any of the macro while it defines it.</summary>
    private static string ForBatchFile(string macro)
    {
        var escaped = new StringBuilder();
        var quoted = false;
        foreach (var c in macro)
        {
            quoted ^= c == '"';
            escaped
                .Append(
                    c == '%' ? "%"
                    : !quoted && c is '&' or '|' or '<' or '>' or '^' ? "^"
                    : ""
                )
                .Append(c);
        }
        return escaped.ToString();
    }
}
