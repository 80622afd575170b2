using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Engine.Parts;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Import;
using Hearth.Shells.Scripts;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Shortcuts;

/// <summary>Takes what was imported out of the files that it came from.</summary>
internal sealed class ImportMove(Session session, ShortcutEdit edit)
{
    /// <summary>A map is edited key by key.</summary>
    private const int MostKeys = 1000;

    private readonly List<StartupFile> startup = StartupSearch.Of(session.Machine);

    public void Plan(List<ImportSource> sources)
    {
        foreach (var source in sources.Where(source => source.Held.Count > 0 && Obstacle(source) is not null))
            session.Warn($"nothing is taken out of {session.Show(source.Path)}: {Obstacle(source)}");
        var movable = sources.FindAll(source => Obstacle(source) is null);
        foreach (var source in movable.Where(source => source.Map is not null && source.Held.Count > 0))
            edit.Change(source.Edited!.Value, text =>
                source.Held.Aggregate(text, (so, item) => ConfigEditor.Remove(so, source.Path.Value, [item.Name]))
            );

        var moved = movable
            .Where(source => source.Rc is not null)
            .ToDictionary(source => source, source => FileOf(source.Path, source.Rc!, source.Held));
        var others = startup
            .DistinctBy(file => file.Path)
            .Where(file => !moved.Keys.Any(source => SameFile.LeadsTo(source.Path, file.Path)));
        Move.Decide([.. moved.Values, .. others.Select(file => FileOf(file.Path, new(file.Script), []))]);
        foreach (var (source, file) in moved)
        {
            foreach (var (item, reason) in file.Staying.OrderBy(each => each.Item.Line))
                session.Notice(
                    new(
                        Severity.Note,
                        $"'{Words.OneLine(item.Name)}' also stays in the file: {reason}",
                        new(source.Path.Value, item.Line)
                    )
                );
            if (file.Staying.Count < file.Held.Count)
                edit.Change(source.Edited!.Value, before => Checked(source, before, file.Text));
        }
    }

    private static string Checked(ImportSource source, string before, string after)
    {
        try
        {
            ShellSyntax.Check(
                source.Path.Parent / $"rc.{source.Rc!.Script.Shell}",
                StrayBytes.Encode(before),
                StrayBytes.Encode(after),
                isOwnCode: false
            );
            return after;
        }
        catch (HearthException error) when (error.Code == ExitCode.Invalid)
        {
            throw HearthException.Invalid(
                $"without the imported lines, {error.Message}",
                new(source.Path.Value),
                "import it without --move, and take them out by hand"
            );
        }
    }

    private IEnumerable<StartupFile> Readings(AbsPath path) => startup.Where(file => SameFile.LeadsTo(file.Path, path));

    private string? Obstacle(ImportSource source)
    {
        var shells = Readings(source.Path).Select(file => file.Script.Shell).Distinct();
        var unhooked = shells
            .Except(edit.Setup.Hooked.Select(shell => shell.Name))
            .Where(session.Machine.HasCommand)
            .ToList();
        return EditedFile.Obstacle(source.Edited) is { } obstacle ? obstacle
            : unhooked.Count > 0 ? $"{Words.List(unhooked)} would lose it, not being in 'shells'"
            : source.Map is not { } map ? null
            : NameMap.IsGhConfig(map) ? "that is where gh reads its aliases"
            : map is not TableNode || Documents.SyntaxOf(source.Path.Name) is null || source.Held.Count > MostKeys
                ? "hearth cannot edit such a list"
            : null;
    }

    private MovedFile FileOf(AbsPath path, RcFile file, List<Imported> held)
    {
        var firsts = Readings(path).Select(each => each.First.Name).ToList();
        var login = StartupSearch.BashLogin.FirstOrDefault(name => FileSystem.IsFile(session.Places.Home / name));
        return new(session.Show(path), file, held)
        {
            FollowsHook =
                firsts.Count > 0
                && firsts.Except(StartupSearch.BashLogin).Any()
                && firsts.TrueForAll(name =>
                    !name.EndsWith(".fish", StringComparison.Ordinal) || name == "config.fish"
                ),
            Keeps = item =>
                item.Section is ImportSections.Aliases or ImportSections.Functions
                    ? (
                        firsts.Contains(".zshenv")
                            ? "scripts read this file too, and get no shortcuts from hearth"
                            : null
                    )
                : firsts.Contains(".profile") && login != ".profile"
                    ? "sh and desktop sessions read .profile, which has no hook"
                : null,
        };
    }
}
