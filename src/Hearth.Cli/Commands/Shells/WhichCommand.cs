using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Shells.Compiler;
using Hearth.Shells.Inspection;
using Hearth.Shells.Setup;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells;

internal static class WhichCommand
{
    private static readonly Argument<string> Name = Takes.Required(
        "ALIAS",
        "Any name that you can type, or a managed file"
    );
    private static readonly Option<string[]> Shells = Takes
        .Values("--shell", "SHELL", "Show only this shell's code")
        .AcceptOnlyFromAmong([.. KnownShells.Names]);

    public static Subcommand Build() =>
        new Subcommand(
            "which",
            "Explain a name: where it is from, what it hides, and each shell's code",
            "hearth which gs",
            "hearth which y.d --shell fish"
        )
            .Takes(Name, Shells)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var (name, setup) = (call.Get(Name), ShellSetupLoader.Here(call.Session));
        var command = name.Length == 0 ? null : setup.Commands.Find(name);
        var all = ShortcutList.Of(setup).ToList();
        if (all.Find(each => each.Name == name) is not { } found)
            return WhichFile.Explain(call, name) ? ExitCode.Done : NoShortcut(call, setup, name, command, all);

        List<Entry> overrode = [];
        for (var below = found.Entry?.Overrode; below is not null; below = below.Overrode)
            overrode.Add(below);
        overrode.AddRange(
            all.Where(each => each.Name == name && each != found).Select(each => each.Entry).OfType<Entry>()
        );
        var dialects = call.Get(Shells) is { Length: > 0 } named
            ? named.Select(each => KnownShells.Named(each)!)
            : KnownShells.All;
        var codes = dialects.Select(dialect => CodeOf(setup.For(dialect), name)).ToList();

        string Show(Location at) => call.Out.Show(at with { Column = 0 });
        call.Out.Result(
            found.Kind == "function"
                ? $"{Paint.Bold(name)}() {{\n  {found.Text.TrimEnd().ReplaceLineEndings("\n  ")}\n}}"
                : $"{Paint.Bold(name)} = {(found.Kind == "dir" ? "cd " : "")}{found.Text}"
        );
        if (found.About is { } about)
            call.Out.Result("  " + about);
        call.Out.Result($"  {Paint.Dim("from")}      {Show(found.At)}");
        foreach (var entry in overrode)
            call.Out.Result(
                $"  {Paint.Dim("overrode")}  {Show(entry.At)}: {Words.OneLine(ShortcutList.TextOf(entry.Value))}"
            );
        if (command is not null)
            call.Out.Result($"  {Paint.Dim("hides")}     {command}");
        foreach (var (shell, route, reason, code) in codes)
        {
            call.Out.Result(
                $"\n{Paint.Cyan(shell)}{(route is "native" ? "" : Paint.Dim($" ({route.Replace('-', ' ')}{(reason is null ? "" : ": " + reason)})"))}"
            );
            // That code would only repeat the body, in quotes.
            if (code.Length > 0 && !(found.Kind == "function" && route == "through-bash"))
                call.Out.Result("  " + code.ReplaceLineEndings("\n  "));
        }
        call.Out.Event(
            "which",
            ("name", name),
            ("kind", found.Kind),
            ("body", found.Text),
            ("about", found.About),
            ("file", found.At.File),
            ("line", found.At.Line),
            ("repository", setup.Configuration.RepositoryOf(found.At)?.Root),
            ("hides", command),
            (
                "overrode",
                overrode.Select(entry =>
                    new (string, object?)[]
                    {
                        ("file", entry.At.File),
                        ("line", entry.At.Line),
                        ("body", ShortcutList.TextOf(entry.Value)),
                    }
                )
            ),
            (
                "shells",
                codes.Select(each =>
                    new (string, object?)[]
                    {
                        ("shell", each.Shell),
                        ("route", each.Route),
                        ("reason", each.Reason),
                        ("code", each.Code),
                    }
                )
            )
        );
        return ExitCode.Done;
    }

    private static (string Shell, string Route, string? Reason, string Code) CodeOf(CompiledShell compiled, string name)
    {
        var dialect = compiled.Dialect;
        if (compiled.Set.Find(name) is not { } shortcut)
            return (dialect.Name, "left-out", "it is not meant for this shell", "");
        var definition = dialect.Define(shortcut, compiled.Set);
        var route = definition.Route switch
        {
            Route.Native => "native",
            Route.OwnCode => "own-code",
            Route.ThroughBash => "through-bash",
            _ => "left-out",
        };
        return (dialect.Name, route, definition.Reason, dialect.Write([definition]).TrimEnd());
    }

    private static ExitCode NoShortcut(
        CommandCall call,
        ShellSetup setup,
        string name,
        string? command,
        List<Listed> all
    )
    {
        var root = new ShellScope(setup.Settings.Root);
        List<string> notes =
        [
            .. root.Environments.SelectMany(each =>
                each.Scope.AliasesAndFunctions.Where(alias => alias.Name == name)
                    .Select(alias =>
                        $"after use-{each.Name} it is: {ShortcutList.TextOf(alias.Entry.Value)} ({call.Out.Show(alias.Entry.At)})"
                    )
            ),
        ];
        notes.AddRange(
            setup
                .Withheld.Where(each => each.Name == name)
                .Select(each =>
                    $"{each.At.File} has this name too{(each.About is null ? "" : $", to {each.About}")}; it is left out because {each.Reason}"
                )
        );
        if (root.Table.Table("aliases").Find(name) is { IsRemoved: true } removed)
            notes.Add($"{call.Out.Show(removed.At)} switches the alias off");
        if (command is null && notes.Count == 0)
            throw HearthException.Failed(
                $"'{Words.OneLine(name)}' is neither a shortcut nor a command{Words.DidYouMean(name, all.Select(each => each.Name))}"
            );
        call.Out.Result($"{Paint.Bold(name)} is {command ?? "not defined"}");
        notes.ForEach(note => call.Out.Result("  " + note));
        call.Out.Event(
            "which",
            ("name", name),
            ("kind", command is null ? "none" : "program"),
            ("body", command),
            ("notes", notes)
        );
        return ExitCode.Done;
    }
}
