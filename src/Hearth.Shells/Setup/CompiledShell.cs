using Hearth.Config.Sections.Shells;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;
using Hearth.Shells.Commands;
using Hearth.Shells.Compiler;
using Hearth.Shells.Packs;
using Hearth.Shells.Parsing;
using Hearth.Shells.Posix;

namespace Hearth.Shells.Setup;

/// <summary>A setup as one shell gets it.</summary>
public sealed class CompiledShell
{
    internal CompiledShell(ShellSetup setup, Dialect dialect, bool isApplied)
    {
        (Setup, Dialect) = (setup, dialect);
        Scope = new(setup.Settings.ForShell(dialect.Name));
        Variables = Variables.Read(Scope, setup);
        var commands = setup.OwnCommands.Where(command => command.Tool is null).ToList();
        if (commands.Count > 0)
            Variables.Append.Add(Word.Of(OwnCommand.BinFolder(setup.Machine.Places).Value));
        Set = dialect.Collect(
            commands
                .Select(command => command.ToShortcut(isApplied))
                .Append(PromptStyle.Switch(this))
                .OfType<Shortcut>()
                .Concat(ShortcutsOf(Scope)),
            setup.Options
        );
        if (dialect is Shell shell && Scope.Environments.Any())
            Set = dialect.Collect([.. Environments.Switches(this, shell), .. Set.All], setup.Options);
    }

    public ShellSetup Setup { get; }

    public Dialect Dialect { get; }

    public ShellScope Scope { get; }

    public ShortcutSet Set { get; }

    public IReadOnlyList<Definition> Definitions =>
        field ??= [.. Set.All.Select(shortcut => Dialect.Define(shortcut, Set))];

    /// <summary>The machine as this shell will see it, with the configured variables and PATH.</summary>
    public Machine Machine => field ??= Variables.Adding(Setup.Machine);

    internal Variables Variables { get; }

    /// <summary>A warning that names what this shell does not get, if there is any.</summary>
    public Notice? LeftOutWarning()
    {
        var left = Definitions
            .Where(definition => definition.Route == Route.LeftOut && !Pack.IsBuiltIn(definition.Shortcut.At))
            .ToList();
        return left switch
        {
            [] => null,
            [var only] => new(
                Severity.Warning,
                $"'{only.Name}' is left out of {Dialect.Name}: {only.Reason}",
                only.Shortcut.At
            ),
            _ => new(
                Severity.Warning,
                $"{Words.List(left.Select(each => $"'{each.Name}'"), most: 8)} are left out of {Dialect.Name}",
                Hint: $"'hearth alias check --shell {Dialect.Name}' says why"
            ),
        };
    }

    /// <summary>A scope's folders, aliases and functions; of two with one name, the later wins.</summary>
    internal IEnumerable<Shortcut> ShortcutsOf(ShellScope scope)
    {
        foreach (var folder in scope.Dirs)
        {
            var path = ValueText.ParsePath(folder.Path, Setup.FolderOf(folder.At));
            var below = new Word([
                .. path.Parts,
                new Literal("/", Quoted: true),
                new Variable("1", Quoted: true, Default: new([])),
            ]);
            yield return new(folder.Name, $"cd {PosixShell.Spell(below)}", folder.At) { About = folder.About };
        }
        foreach (var alias in scope.AliasesAndFunctions)
        {
            var own = alias.CodeFor(Dialect.Name);
            // A block of YAML ends in a line end, after which arguments would be a command of their own.
            if ((own ?? alias.Run)?.TrimEnd('\n') is { } text)
                yield return new(alias.Name, text, alias.Entry.At, own is null ? Language.Posix : Language.Own)
                {
                    About = alias.About,
                    IsFunction = alias.IsFunction,
                    InBash = own is null ? null : (alias.CodeFor("bash") ?? alias.Run)?.TrimEnd('\n'),
                };
        }
    }
}
