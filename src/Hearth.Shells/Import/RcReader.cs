using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>Walks through a file, and notes each definition with the condition that it stands under.</summary>
internal sealed partial class RcReader
{
    private const string NoDefinition = "it is no alias, function, export or change to PATH";

    private readonly ShellScript script;
    private readonly FileVariables variables;
    private readonly ShellTests tests;
    private readonly Dictionary<string, int> firstAliases = [];

    // What holds where the walk is, and what holds if the file has not returned by then.
    private Condition here = Condition.Always;
    private Condition alive = Condition.Always;
    private bool listsOthers = true;

    public RcReader(ShellScript script, AbsPath? home)
    {
        (this.script, variables) = (script, new(home));
        tests = new(script, word => variables.Resolve(word, here));
        foreach (
            var command in script
                .Statements.Where(each => each is not FunctionDefinition)
                .SelectMany(each => each.All)
                .OfType<Simple>()
                .Where(each => each.Name == "alias")
        )
        {
            foreach (var word in command.Arguments)
                firstAliases.TryAdd(word.Parts is [Literal head, ..] ? head.Text.Split('=')[0] : "", command.Start);
        }
        Walk(script.Statements, Condition.Always);
    }

    public List<Sighting> Sightings { get; } = [];

    public List<PassedOver> Others { get; } = [];

    /// <summary>The tests that became conditions, and so do nothing else.</summary>
    public HashSet<Statement> Tests { get; } = [];

    private void Walk(IEnumerable<Statement> statements, Condition scope)
    {
        foreach (var statement in statements)
        {
            Walk(statement, scope);
            tests.Status = statement is Simple ? tests.Of(statement) : Condition.Unknown;
        }
        tests.Status = Condition.Unknown;
    }

    private void Walk(Statement statement, Condition scope)
    {
        here = alive.And(scope);
        switch (statement)
        {
            case Simple command:
                Read(command, scope);
                break;
            case FunctionDefinition function:
                tests.Learn(function.Header.FirstOrDefault()?.Text ?? "", [.. function.Inner]);
                Add(FunctionText.In(function, script, name => firstAliases.GetValueOrDefault(name) > function.Start));
                break;
            case Chain chain:
                Walk(chain, scope);
                break;
            case Choice choice:
                var untaken = Condition.Always;
                foreach (var branch in choice.Branches)
                {
                    here = alive.And(scope);
                    var test = tests.Of(choice, branch);
                    if (test != Condition.Unknown)
                        Tests.UnionWith(branch.Test);
                    // What rules out the earlier branches by itself need not say so again.
                    Walk(
                        branch.Body,
                        scope.And(Condition.AllOf(untaken.Parts.Where(part => !test.Excludes(part.Not())))).And(test)
                    );
                    untaken = untaken.And(test.Not());
                }
                break;
            case Block group:
                var before = alive;
                Walk(group.Body, scope);
                alive = group.IsFunction ? before : alive;
                break;
            case Unreadable:
                Pass(statement, "hearth cannot read this");
                Add(
                    Definitions()
                        .Matches(script.TextOf(statement))
                        .Select(match => new Sighting(
                            match.Groups["alias"].Success ? ImportSections.Aliases : ImportSections.Env,
                            match.Groups["name"].Value,
                            new Unreadable(statement.Start + match.Index, statement.End),
                            null,
                            "it is inside something that hearth cannot read"
                        ))
                );
                break;
            default:
                Pass(statement, NoDefinition);
                if (statement is Indirect { Header: [{ Word.Text: { } counter }, ..] })
                    variables.Assign(counter, null, here, statement);
                var listed = listsOthers;
                listsOthers = false;
                Walk(statement.Inner, Condition.Unknown);
                listsOthers = listed;
                break;
        }
    }

    private void Walk(Chain chain, Condition scope)
    {
        var ok = Condition.Always;
        foreach (var (joint, link) in chain.Links)
        {
            here = alive.And(scope);
            var test = tests.Of(link);
            if (test != Condition.Unknown)
                Tests.Add(link);
            else if (link == chain.Links[^1].Statement || link is not Simple { Name: "[" or "[[" or "test" })
                Walk(link, scope.And(joint == Joint.Or ? ok.Not() : ok));
            test = link is Simple { Name: "alias" or "abbr" or "export" } ? Condition.Always : test;
            ok = joint == Joint.Or ? ok.Or(test) : ok.And(test);
        }
    }

    private void Read(Simple command, Condition scope)
    {
        var count = Sightings.Count;
        if (command.Name == "alias" || command.Name == (script.IsFish ? "abbr" : "unalias"))
            Add(script.IsFish ? FishAliases.In(command) : PosixAliases.In(command, script, variables, here));
        else if (
            command.Name is "unset" or "unfunction"
            || (
                script.IsFish
                && command.Name is "set" or "functions"
                && command.Arguments.Exists(word => word.Text is "-e" or "--erase")
            )
        )
            Add(Removals(command));
        else if (command.Name is "return" or "exit")
        {
            alive = scope == Condition.Unknown ? alive : alive.And(scope.Not());
            Pass(
                command,
                scope == Condition.Unknown
                    ? "hearth cannot keep its condition, and takes what follows regardless"
                    : NoDefinition
            );
            return;
        }
        else if (VariableCommands.In(command, script.IsFish) is { } changes)
        {
            foreach (var (name, value, isExport) in changes)
            {
                if (isExport || (variables.IsExported(name) && value is not null))
                    Add(variables.Export(name, value, here, command));
                else
                    variables.Assign(name, value, here, command);
            }
        }
        variables.HasRunUnknownCode |= command.Name is "source" or "." or "eval";
        if (Sightings[count..].TrueForAll(each => each.Removes) && command.Name != ":")
            Pass(command, NoDefinition);
    }

    private IEnumerable<Sighting> Removals(Simple command)
    {
        var ofFunctions =
            command.Name is "unfunction" or "functions" || command.Arguments.Exists(word => word.Text == "-f");
        foreach (
            var name in command
                .Arguments.Select(word => word.Text)
                .OfType<string>()
                .Where(text => text is not ['-', ..])
        )
        {
            if (!ofFunctions)
                variables.Assign(name, null, here, command);
            yield return new(ofFunctions ? ImportSections.Functions : ImportSections.Env, name, command, null)
            {
                Removes = true,
            };
        }
    }

    private void Add(IEnumerable<Sighting> found) =>
        Sightings.AddRange(found.Select(each => each with { When = here }));

    // By its first word alone, since the rest may hold a secret.
    private void Pass(Statement statement, string reason)
    {
        if (listsOthers)
            Others.Add(
                new(
                    FirstWord().Match(script.Text, statement.Start).Groups[1].Value,
                    reason,
                    script.LineAt(statement.Start)
                )
            );
    }

    [GeneratedRegex(@"\G(?:__hearth_fast )?([^\s=;]{0,40})")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"(?m)^[ \t]*(?:(?<alias>alias)|export)[ \t]+(?:-\S*[ \t]+)*(?<name>[^=\s]+)=")]
    private static partial Regex Definitions();
}
