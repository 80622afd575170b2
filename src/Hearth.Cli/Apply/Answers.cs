using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Cli.Apply;

/// <summary>What an apply had to ask before it could plan. It is asked once, and then kept in <c>local.toml</c>.</summary>
internal sealed class Answers
{
    private readonly List<(string[] Path, Node Value)> given = [];

    /// <summary>The user ended the input, and wants no more of the templates' questions.</summary>
    private bool hasStopped;

    /// <summary>Reads the configuration, asking what its templates ask and what its <c>requires</c> lacks.</summary>
    public Configuration Load(Workspace workspace, IReadOnlyList<string> only)
    {
        var run = workspace.Run;
        var mayAsk = run.IsInteractive && run.Line.Command.Options.Contains(GlobalOptions.Yes);
        var configuration = Read();
        // An answer can decide what else is asked.
        while (mayAsk && configuration.Questions.FirstOrDefault(IsOpen) is { } question && Ask(run, question))
            configuration = Read();
        if (configuration.Root["requires"] is null)
            return configuration;

        var (missing, known) = (VariableKeys.Missing(configuration.Root).ToList(), given.Count);
        foreach (var name in mayAsk ? missing.ToList() : [])
        {
            if (run.Ask.Text($"A value for {name}") is { Length: > 0 } answer && missing.Remove(name))
                given.Add((["vars", .. name.Split('.')], VariableKeys.Typed(answer)));
        }
        if (missing is [var first, ..])
            throw HearthException.Invalid(
                $"{Words.List(missing)} must be given{(configuration.Profile is { } profile ? $" for the profile {profile}" : "")}",
                configuration.Root.List("requires").First(item => item.AsText == first).At,
                $"run 'hearth apply' on a terminal to be asked, pass --var {first}=VALUE, or set [vars] in {run.Show(run.Places.LocalConfig)}"
            );
        return given.Count == known ? configuration : Read();

        Configuration Read() =>
            workspace.Load(only, answers: [.. given.Select(each => TableNode.Nest(each.Path, each.Value).AsTable)]);
    }

    /// <returns>Whether it wrote anything.</returns>
    public bool Remember(CommandTransaction transaction, Run run)
    {
        if (given.Count > 0)
            transaction.Run(
                LocalEdit.Plan(run, transaction.Store, (text, file) =>
                    given.Aggregate(text, (edited, answer) => ConfigEditor.Set(edited, file, answer.Path, answer.Value))
                )
            );
        return given.Count > 0;
    }

    private bool IsOpen(Question question) =>
        !hasStopped && !given.Exists(answer => answer.Path is [VariableKeys.Answers, var key] && key == question.Key);

    private bool Ask(Run run, Question question)
    {
        var text = Paint.OneLine(question.Text + (question.Expected is "" ? "" : $" ({question.Expected})"));
        while (run.Ask.Line(text, Paint.OneLine(question.Suggestion ?? "")) is { } line)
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
