using Hearth.Config.Sections.Shells;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Commands;
using Hearth.Shells.Compiler;
using Hearth.Shells.Import;
using Hearth.Shells.Packs;
using Hearth.Shells.Parsing;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Inspection;

/// <param name="Kind">One word for programs, as the manual lists them.</param>
/// <param name="IsProblem">False for what is only worth knowing.</param>
public sealed record Finding(string Name, string Kind, string Message, Location At, bool IsProblem = true)
{
    public IReadOnlyList<string> Shells { get; init; } = [];
}

/// <summary>Looks through the shortcuts for what will surprise their owner. It runs none of them.</summary>
public sealed class AliasCheck(ShellSetup setup)
{
    private readonly List<Finding> findings = [];

    public List<Finding> Run(IEnumerable<Dialect> dialects)
    {
        var bash = setup.For(KnownShells.Bash);
        var root = new ShellScope(setup.Settings.Root);
        var functions = setup
            .HandWritten.Where(FileSystem.CanRead)
            .SelectMany(file => new RcFile(new(file.Name, FileSystem.TryReadText(file) ?? "")).Names)
            .Select(each => each.Name)
            .ToHashSet();
        Check(root, bash, new(bash.Machine), functions);
        foreach (var (name, scope) in root.Environments.Where(each => bash.Set.Find("use-" + each.Name) is not null))
        {
            var used = Environments.WithUsed(bash, name);
            var machine = used.Aggregate(bash.Machine, (so, each) => Variables.Read(each, setup).Adding(so));
            // What a sourced file brings cannot be known.
            Check(
                scope,
                bash,
                new(machine),
                used.Exists(each => each.Table["source"] is not null)
                    ? null
                    : [.. functions, .. used.SelectMany(each => each.AliasesAndFunctions).Select(alias => alias.Name)]
            );
        }

        findings.AddRange(
            setup.Withheld.Select(each => new Finding(
                each.Name,
                "withheld",
                $"is left out: {each.Reason}",
                each.At,
                IsProblem: false
            ))
        );
        foreach (
            var command in setup.OwnCommands.Where(command =>
                command.Tool is null && setup.Commands.Find(command.Name) != command.Dispatcher.Value
            )
        )
            CheckName(command.Name, null, new(command.Folder.Value), setup.Commands);

        var perShell = dialects.SelectMany(dialect =>
            setup.For(dialect).Definitions.Select(Describe).OfType<Finding>().Select(finding => (finding, dialect.Name))
        );
        findings.AddRange(
            perShell
                .GroupBy(each => each.finding, each => each.Name)
                .Select(group => group.Key with { Shells = [.. group] })
        );
        return findings;
    }

    private static Finding? Describe(Definition definition)
    {
        var at = definition.Shortcut.At;
        return definition switch
        {
            { Route: Route.LeftOut } => new(
                definition.Name,
                "left-out",
                $"is left out: {definition.Reason}",
                at,
                IsProblem: !Pack.IsBuiltIn(at)
            ),
            { Loses: { } change } => new(
                definition.Name,
                "loses-state",
                $"runs through bash, which loses its {change}: {definition.Reason}",
                at
            ),
            // For a function, that is the usual way.
            { Route: Route.ThroughBash, Shortcut.IsFunction: false } when !Pack.IsBuiltIn(at) => new(
                definition.Name,
                "through-bash",
                $"runs through bash: {definition.Reason}",
                at,
                IsProblem: false
            ),
            _ => null,
        };
    }

    /// <param name="otherNames">Commands that are neither programs nor shortcuts; null if any name may be one.</param>
    private void Check(ShellScope scope, CompiledShell bash, CommandIndex commands, HashSet<string>? otherNames)
    {
        foreach (var alias in scope.AliasesAndFunctions.Where(alias => !Pack.IsBuiltIn(alias.Entry.At)))
        {
            void Add(string kind, string message) => findings.Add(new(alias.Name, kind, message, alias.Entry.At));
            CheckName(
                alias.Name,
                alias.Run ?? alias.Entry.Value.AsTable.Entries.Select(each => each.Value.AsText).FirstOrDefault(),
                alias.Entry.At,
                commands
            );
            if (
                alias.IsFunction
                && (scope.Table.Table("aliases")[alias.Name] ?? scope.Table.Table("dirs")[alias.Name]) is not null
            )
                Add("duplicate", "is also an alias or a folder; the function wins");
            if (alias.Run is not { } text)
                continue;
            var body = new Body(text);
            if (body.Problem is { } problem)
                Add("syntax", $"is not valid shell: {problem}");
            var defined = body
                .Words.Select(token =>
                    token is { Role: Role.Keyword, Word.Bare: "function" } ? token.Next?.Word?.Text
                    : token is { Role: Role.Argument, Next.Operator: "(" } ? token.Word!.Text
                    : null
                )
                .ToList();
            foreach (var program in body.CommandWords.Select(ProgramOf).OfType<string>().Distinct())
            {
                var isShortcut = (program != alias.Name || alias.IsFunction) && bash.Set.Find(program) is not null;
                if (
                    otherNames is not null
                    && !isShortcut
                    && !otherNames.Contains(program)
                    && !defined.Contains(program)
                    && commands.Lacks(program)
                )
                    Add("missing-program", $"needs '{program}', which is not installed");
            }
            if (Destructive.In(text) is { } what)
                Add("destructive", $"is destructive: {what}");
            CheckHome(alias.Name, text, alias.Entry.At);
        }
        foreach (var folder in scope.Dirs)
        {
            CheckName(folder.Name, null, folder.At, commands);
            CheckHome(folder.Name, folder.Path, folder.At);
            var path = ValueText.Expand(
                ValueText.ParsePath(folder.Path, setup.FolderOf(folder.At)),
                bash.Machine.Variable
            );
            if (scope.Table.Table("aliases")[folder.Name] is not null)
                findings.Add(new(folder.Name, "duplicate", "is both a folder and an alias; the alias wins", folder.At));
            else if (!Directory.Exists(path))
                findings.Add(
                    new(
                        folder.Name,
                        "missing-folder",
                        $"leads to {folder.Path}, which is not a folder here",
                        folder.At,
                        IsProblem: false
                    )
                );
        }
        foreach (var variable in scope.Variables(_ => true))
            CheckHome(variable.Name, variable.Text, variable.At);
        foreach (var folder in scope.Prepend.Concat(scope.Append))
            CheckHome("PATH", folder.Path, folder.At);
    }

    private static string? ProgramOf(Token token) =>
        token.Word!.Text is "command" or "sudo" or "exec"
        && token.Next?.Word?.Text is [not '-', ..] next
        && !next.Contains('=')
            ? next
        // As in items[2]=x, which sets an array's member.
        : token.Word.Text is { } text && !text.Contains('=') ? text
        : null;

    private void CheckName(string name, string? body, Location at, CommandIndex commands)
    {
        if (commands.HiddenBy(name, body) is { } hidden)
            findings.Add(new(name, "hides-command", $"hides {hidden}", at));
    }

    private void CheckHome(string name, string text, Location at)
    {
        if (!Pack.IsBuiltIn(at) && HomePaths.In(text, setup.Machine.Home) is { } path)
            findings.Add(new(name, "home-path", $"has a hard-coded home path, {path}; write ~ or $HOME", at));
    }
}
