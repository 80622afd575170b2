using System.Text;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Generating;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Startup;

/// <summary>Code that stands alone, for <c>eval</c> or for a machine without hearth. It watches no file.</summary>
public static class PortableCode
{
    public static IReadOnlyList<string> Parts { get; } = ["aliases", "functions", "dirs", "env", "path", "prompt"];

    /// <param name="only">Some of <see cref="Parts"/>; none means everything.</param>
    public static string Write(CompiledShell compiled, params IReadOnlyList<string> only)
    {
        bool Wants(string part) => only.Count == 0 || only.Contains(part);
        var definitions = Chosen(compiled, only);
        if (compiled.Dialect is not Shell shell)
            return compiled.Dialect.Write(definitions);

        var sections = new Sections(compiled, shell);
        var all = compiled.Variables;
        var variables = new Variables(
            Wants("env") ? all.Assignments : [],
            Wants("path") ? all.Prepend : [],
            Wants("path") ? all.Append : []
        )
        {
            SparesLogin = all.SparesLogin,
        };
        var code = new StringBuilder(variables.AtStart(shell)).Append(sections.Shortcuts(definitions));
        if (Wants("aliases"))
            code.Append(sections.AliasTable());
        if (Wants("prompt"))
            code.Append(Prompts.Code(compiled, shell, isCached: false));
        if (only.Count > 0)
            return Helpers.Link(shell, code.ToString());

        var files = sections.HandWritten.Select(file =>
            compiled.Setup.StandsAlone
                ? $"\n# {file.Name.ReplaceLineEndings(" ")}\n{FileSystem.TryReadText(file)?.TrimEnd()}\n"
                : shell.Source(file.Value)
        );
        return Helpers.Link(shell, code + sections.AlwaysUsed()) + string.Concat(files);
    }

    private static List<Definition> Chosen(CompiledShell compiled, IReadOnlyList<string> only)
    {
        var definitions = compiled.Definitions.Where(definition => definition.Route != Route.LeftOut);
        if (only.Count == 0)
            return [.. definitions];
        var root = compiled.Scope.Table;
        bool IsFolder(string name) => root.Table("dirs")[name] is not null && root.Table("aliases")[name] is null;
        var chosen = compiled.Set.All.Where(shortcut =>
            shortcut.Language == Language.Generated
                ? shortcut == PromptStyle.Switch(compiled) && only.Contains("prompt")
                : only.Contains(
                    shortcut.IsFunction ? "functions"
                    : IsFolder(shortcut.Name) ? "dirs"
                    : "aliases"
                )
        );
        // An alias is no use without the functions that it calls.
        var names = chosen
            .SelectMany(shortcut => compiled.Set.FunctionsUsedBy(shortcut).Prepend(shortcut))
            .Select(shortcut => shortcut.Name)
            .ToHashSet();
        return [.. definitions.Where(definition => names.Contains(definition.Name))];
    }
}
