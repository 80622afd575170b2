using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Planning;

/// <summary>What an apply had to ask before it could plan. It is asked once, and then kept in <c>local.toml</c>.</summary>
public sealed class Answers
{
    private readonly List<(string[] Path, Node Value)> given = [];

    /// <summary>The user ended the input, and wants no more of the templates' questions.</summary>
    private bool hasStopped;

    /// <summary>Reads the configuration, asking what its templates ask and what its <c>requires</c> lacks.</summary>
    public Configuration Load(Workspace workspace, IReadOnlyList<string> only)
    {
        var session = workspace.Session;
        var mayAsk = session.IsInteractive && session.Writes;
        var configuration = Read();
        // An answer can decide what else is asked.
        while (mayAsk && configuration.Questions.FirstOrDefault(IsOpen) is { } question && Ask(session, question))
            configuration = Read();
        if (configuration.Root["requires"] is null)
            return configuration;

        var (missing, known) = (VariableKeys.Missing(configuration.Root).ToList(), given.Count);
        foreach (var name in mayAsk ? missing.ToList() : [])
        {
            if (session.Ask.Text($"A value for {name}") is { Length: > 0 } answer && missing.Remove(name))
                given.Add((["vars", .. name.Split('.')], VariableKeys.Typed(answer)));
        }
        if (missing is [var first, ..])
            throw HearthException.Invalid(
                $"{Words.List(missing)} must be given{(configuration.Profile is { } profile ? $" for the profile {profile}" : "")}",
                configuration.Root.List("requires").First(item => item.AsText == first).At,
                $"run 'hearth apply' on a terminal to be asked, pass --var {first}=VALUE, or set [vars] in {session.Show(session.Places.LocalConfig)}"
            );
        return given.Count == known ? configuration : Read();

        Configuration Read() =>
            workspace.Load(only, answers: [.. given.Select(each => TableNode.Nest(each.Path, each.Value).AsTable)]);
    }

    /// <returns>Whether it wrote anything.</returns>
    public bool Remember(CommandTransaction transaction, Session session)
    {
        if (given.Count > 0)
            transaction.Run(
                LocalEdit.Plan(session, transaction.Store, (text, file) =>
                    given.Aggregate(text, (edited, answer) => ConfigEditor.Set(edited, file, answer.Path, answer.Value))
                )
            );
        return given.Count > 0;
    }

    private bool IsOpen(Question question) =>
        !hasStopped && !given.Exists(answer => answer.Path is [VariableKeys.Answers, var key] && key == question.Key);

    private bool Ask(Session session, Question question)
    {
        var text = Words.OneLine(question.Text + (question.Expected is "" ? "" : $" ({question.Expected})"));
        while (session.Ask.Line(text, Words.OneLine(question.Suggestion ?? "")) is { } line)
        {
            if (question.Read(line) is not { } answer)
                continue;
            given.Add(([VariableKeys.Answers, question.Key], answer));
            return true;
        }
        hasStopped = true;
        return false;
    }
}
