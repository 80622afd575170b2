using System.Text;
using Hearth.Config.Sections.Shells;
using Hearth.Host;
using Hearth.Shells.Compiler;
using Hearth.Shells.Generating;
using Hearth.Shells.Nu;

namespace Hearth.Shells.Setup;

/// <summary>The code that puts on an environment or a project, noting as it goes how to take it off.</summary>
internal sealed class ScopeCode
{
    private readonly Shell shell;
    private readonly string variables;
    private readonly List<Definition> definitions;

    /// <param name="scopes">Lowest first.</param>
    /// <param name="isProject">A shell that inherits its variables must be able to take them off.</param>
    public ScopeCode(CompiledShell compiled, Shell shell, List<ShellScope> scopes, bool isProject = false)
    {
        this.shell = shell;
        var setup = compiled.Setup;
        var code = new StringBuilder();
        foreach (var scope in scopes)
        {
            code.Append(Variables.Read(scope, setup).Undoable(shell));
            foreach (var file in scope.Table.List("source").Where(file => CanSource(file.AsText!)))
                code.Append(
                    $"__hearth_source {shell.Value(ValueText.ParsePath(file.AsText!, setup.Configuration.FolderOf(file.At)))}\n"
                );
        }
        if (
            isProject
            && scopes.ConvertAll(scope => Variables.Read(scope, setup)) is var all
            && !all.TrueForAll(each => each.IsEmpty)
        )
            code.Insert(0, Variables.Outside(all).Undoable(shell))
                .Append(new Variables([new("HEARTH_PROJECT", Variables.Record(all))], [], []).Undoable(shell));
        variables = code.ToString();

        var own = shell.Collect(scopes.SelectMany(compiled.ShortcutsOf), setup.Options).All;
        var set = own.Count == 0 ? compiled.Set : shell.Collect([.. compiled.Set.All, .. own], setup.Options);
        definitions = [.. own.Select(shortcut => shell.Define(shortcut, set))];
        foreach (var left in definitions.Where(definition => definition.Route == Route.LeftOut))
            setup.Notices.Add(
                new(Severity.Warning, $"'{left.Name}' is left out of {shell.Name}: {left.Reason}", left.Shortcut.At)
            );
        definitions.RemoveAll(definition => definition.Route == Route.LeftOut);
    }

    /// <summary>A command that enters the scope.</summary>
    public string Enter(string name) =>
        shell is NuShell nu
            ? $"{EnterNu(name)}; __hearth_overlay {shell.Quote(name)} {shell.Quote(nu.Exports(definitions))}"
            : shell.Call("__hearth_enter", name, variables + Shortcuts()).TrimEnd();

    /// <summary>The same with its helpers, for a running shell to evaluate.</summary>
    public string Standalone(string name) =>
        // Nushell's prompt hook takes the variables and the module apart.
        shell is NuShell nu
            ? Helpers.Link(shell, EnterNu(name)) + Translator.FieldBreak + Helpers.Link(shell, nu.Exports(definitions))
            : Helpers.Link(shell, Enter(name) + "\n");

    private string EnterNu(string name) => $"__hearth_enter {shell.Quote(name)} {{||\n{variables}}}";

    private string Shortcuts() =>
        definitions.Count == 0
            ? ""
            : shell.Call("__hearth_keep_names", definitions.Select(definition => definition.Name))
                + shell.Write(definitions)
                + shell.Completions(definitions);

    /// <summary>A file in one shell's own language is for that shell alone; any other is POSIX.</summary>
    private bool CanSource(string file) =>
        Path.GetExtension(file) is not (".zsh" or ".fish" or ".ps1" or ".nu")
        || (Path.GetExtension(file) == "." + shell.Extension && shell is not NuShell);
}
