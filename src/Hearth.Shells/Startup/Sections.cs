using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Nu;
using Hearth.Shells.Parsing;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Startup;

/// <summary>The pieces that start-up files are put together from. None includes the helpers that it calls.</summary>
internal sealed class Sections(CompiledShell compiled, Shell shell)
{
    public IEnumerable<AbsPath> HandWritten => compiled.Setup.HandWritten.Where(shell.Reads);

    private List<Variables> AlwaysOn =>
        field ??= [
            .. Environments
                .Always(compiled.Scope)
                .SelectMany(name => Environments.WithUsed(compiled, name))
                .Distinct()
                .Select(scope => Variables.Read(scope, compiled.Setup)),
        ];

    // Spelled as bash would, so that every shell agrees on it.
    private string Mark =>
        field ??= Digest.Of(
            string.Concat(AlwaysOn.Prepend(compiled.Variables).Select(each => each.AtStart(KnownShells.Bash)))
        )[..12];

    /// <summary>The variables and PATH, and a mark that tells scripts started from here to leave them be.</summary>
    public string Environment()
    {
        if (compiled.Variables.IsEmpty && AlwaysOn.Count == 0)
            return "";
        List<Variables> all = [compiled.Variables, .. AlwaysOn];
        return shell.Call("__hearth_renew", [Mark, "PATH", .. all.SelectMany(each => each.Removable).Distinct()])
            + compiled.Variables.AtStart(shell)
            + shell.Export("HEARTH_ENV", Word.Of(Mark))
            + shell.Export("HEARTH_SET", Variables.Record(all));
    }

    /// <summary>The same for an interactive shell, which first takes off what it inherited and is no longer wanted.</summary>
    public string InteractiveEnvironment() =>
        shell.WhenSet("HEARTH_PROJECT", shell.Call("__hearth_disown"))
        + (
            Environment() is { Length: > 0 } code
                ? code
                : shell.WhenSet("HEARTH_SET", shell.Call("__hearth_renew", "none"))
        );

    /// <summary>The same for a shell that may be running a script, and will get nothing else.</summary>
    public string ScriptEnvironment()
    {
        if (Environment() is not { Length: > 0 } code)
            return "";
        if (AlwaysOn.Count > 0)
            code += shell.When(
                "__hearth_is_interactive",
                "",
                string.Concat(AlwaysOn.Select(each => each.AtStart(shell)))
            );
        return shell.When(
            shell.Call("__hearth_is_new", Mark).TrimEnd(),
            code,
            string.Concat(AlwaysOn.Prepend(compiled.Variables).Select(each => each.PathCode(shell, "missing")))
        );
    }

    public string Shortcuts(IReadOnlyList<Definition> definitions) =>
        shell.Write(definitions) + shell.Completions(definitions);

    public string AliasTable() => shell.AliasTable(compiled.Set);

    /// <summary>Switches on the environments that are always on.</summary>
    public string AlwaysUsed() =>
        string.Concat(
            Environments
                .Always(compiled.Scope)
                .Select(name => "use-" + name)
                .Where(name => shell.NameProblem(name) is null)
                .Select(name =>
                    shell is NuShell
                        ? $"$env.__hearth_starting = true; {name}; %hide-env __hearth_starting\n"
                        : shell.Call("__hearth_at_start", name)
                )
        );
}
