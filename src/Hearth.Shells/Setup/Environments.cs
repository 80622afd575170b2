using Hearth.Config.Sections.Shells;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;

namespace Hearth.Shells.Setup;

/// <summary>Sets of variables and shortcuts that <c>use-NAME</c> puts on in one shell and <c>unuse-NAME</c> takes off.</summary>
internal static class Environments
{
    private const int DeepestUse = 64;

    public static IEnumerable<Shortcut> Switches(CompiledShell compiled, Shell shell)
    {
        foreach (var (name, scope) in compiled.Scope.Environments)
        {
            var at = compiled.Scope.Table.Table("environments").Find(name)!.At;
            var code = new ScopeCode(compiled, shell, WithUsed(compiled, name));
            var about = scope.Table.Text("about") ?? $"Switch on the environment {name}";
            var help = $"usage: use-{name}\n{about}\nunuse-{name} switches it off again";
            yield return new("use-" + name, shell.WithHelp(help, code.Enter(name)), at, Language.Generated)
            {
                About = about,
                IsFunction = true,
                InBash = string.Concat(
                    WithUsed(compiled, name).Select(each => Variables.Read(each, compiled.Setup).AsExports())
                ),
            };
            yield return new("unuse-" + name, shell.Call("__hearth_leave", name).TrimEnd(), at, Language.Generated)
            {
                About = $"Switch off the environment {name}",
            };
        }
    }

    /// <summary>The names of those that every new shell has.</summary>
    public static IEnumerable<string> Always(ShellScope root) =>
        root.Environments.Where(each => each.Scope.Table.Flag("always") == true).Select(each => each.Name);

    /// <summary>An environment, after all those that it uses.</summary>
    public static List<ShellScope> WithUsed(CompiledShell compiled, string name)
    {
        var all = compiled.Scope.Table.Table("environments");
        List<string> done = [];
        bool IsWritten(string other) =>
            compiled.Setup.Settings.Layers.Any(layer => layer.Table("environments").Find(other) is not null);
        void Visit(string current, List<string> path, Location at)
        {
            if (path.Contains(current))
                throw HearthException.Invalid(
                    $"environments use each other in a circle: {string.Join(" -> ", [.. path, current])}",
                    at
                );
            if (done.Contains(current))
                return;
            if (path.Count > DeepestUse)
                throw HearthException.Invalid($"environments use each other more than {DeepestUse} deep", at);
            foreach (var used in all.Table(current).List("uses"))
            {
                if (all[used.AsText!] is not null)
                    Visit(used.AsText!, [.. path, current], used.At);
                // One that is only switched off here is no mistake.
                else if (!IsWritten(used.AsText!))
                    throw HearthException.Invalid(
                        $"no environment is named '{used.AsText}'{Words.DidYouMean(used.AsText!, all.Keys)}",
                        used.At
                    );
            }
            done.Add(current);
        }

        Visit(name, [], default);
        return [.. done.Select(each => new ShellScope(all.Table(each)))];
    }
}
