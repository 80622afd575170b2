using Hearth.Git;
using Hearth.Host;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Syncing;

/// <summary>What to do about conflicts.</summary>
public enum Resolution
{
    None,
    OneByOne,
    Mine,
    Theirs,
}

/// <param name="Mine">Null if this side deleted the file.</param>
public sealed record ConflictShown(string Name, string Other, byte[]? Mine, byte[]? Theirs) : WorkflowEvent;

/// <summary>Reports the conflicts of a sync, or walks the user through them.</summary>
public static class Conflicts
{
    /// <returns>Whether none is left.</returns>
    public static bool Settle(
        CommandTransaction transaction,
        Workspace workspace,
        Merge merge,
        string other,
        Resolution resolution
    )
    {
        var (session, names) = (workspace.Session, merge.Conflicts);
        if (resolution is Resolution.Mine or Resolution.Theirs)
        {
            names.ForEach(name => merge.Take(name, mine: resolution == Resolution.Mine));
            return true;
        }
        if (
            names.TrueForAll(name =>
                resolution == Resolution.OneByOne && SettleOne(session, transaction.EditorText, merge, name, other)
            )
        )
            return true;
        const string hint =
            "your files are untouched and both sides are in git; 'hearth sync --resolve' walks through it";
        transaction.Tell(
            names.Select(name => new Notice(
                Severity.Skipped,
                $"conflict in {name}: it changed both here and in {other}",
                Hint: name == names[^1] ? hint : null
            ))
        );
        return false;
    }

    private static bool SettleOne(Session session, EditorText text, Merge merge, string name, string other)
    {
        if (!session.User.IsPresent)
            return Editor.Chosen(session.Machine) is not null
                ? Edit(session, text, merge, name)
                : throw HearthException.Invalid(
                    "there is no terminal to resolve conflicts on",
                    hint: "pass --take mine or --take theirs"
                );

        session.Report(
            new ConflictShown(name, other, merge.Version(name, mine: true), merge.Version(name, mine: false))
        );
        while (true)
        {
            var answer = session.Ask.Choose(
                "Where they clash, keep",
                'q',
                ('m', "mine"),
                ('t', "theirs"),
                ('e', "edit by hand"),
                ('q', "quit")
            );
            if (answer is 'm' or 't')
                merge.Take(name, mine: answer == 'm');
            if (answer != 'e' || Edit(session, text, merge, name))
                return answer != 'q';
        }
    }

    private static bool Edit(Session session, EditorText text, Merge merge, string name)
    {
        if (text.Edit(merge.PathOf(name), name) != 0 || merge.HasMarkers(name))
        {
            session.Warn($"{name} is not resolved: the editor failed, or conflict markers remain");
            return false;
        }
        merge.Accept(name);
        return true;
    }
}
