using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Tests.Shells;

/// <param name="Around">The line, with <c>{0}</c> for the name and its arguments.</param>
public sealed record Call(string Name, string[] Arguments, string Around = "{0}")
{
    public static implicit operator Call(string name) => new(name, []);
}

/// <summary>Runs aliases from hearth's output in one shell, and in bash as a person would have defined them.</summary>
public abstract class Differential : ShellSandbox
{
    private const string Separator = "[CASE]";

    private string errors = "";

    protected Differential()
    {
        (Env["WORDS"], Env["ONE"], Env["EMPTY"], Env["ODD"]) = (" one  two ", "1", "", "it's \"$x\" \\ ;&|");
        Write(Bin / "exits", "#!/bin/sh\necho \"out $1\"; echo \"err $1\" >&2; exit \"$1\"\n");
    }

    protected void Compare(
        string shell,
        IReadOnlyList<(string Name, string Body)> aliases,
        IReadOnlyList<Call> calls,
        params IReadOnlyList<(string Name, string Body)> functions
    )
    {
        Configure(AliasTable(aliases) + AliasTable(functions, "functions"));
        var asTyped = string.Concat(
            aliases.Select(alias =>
                new Body(alias.Body).IsFunction
                    ? $"function {alias.Name} {{ {alias.Body}\n}}\n"
                    : $"alias -- {Quoting.Posix($"{alias.Name}={alias.Body}")}\n"
            )
        );
        asTyped += string.Concat(functions.Select(function => $"function {function.Name} {{ :\n{function.Body}\n}}\n"));
        var expected = Results("bash", asTyped, calls);
        var actual = Results(shell, Compile(shell), calls);
        var bodies = aliases.Concat(functions).ToDictionary(alias => alias.Name, alias => alias.Body);
        var differences = calls
            .Index()
            .Where(each => expected[each.Index] != actual[each.Index])
            .Select(each =>
                $"{each.Item.Name} = {bodies.GetValueOrDefault(each.Item.Name)}\n  call: {Line("bash", each.Item)}\n  bash: {expected[each.Index]}\n  {shell}: {actual[each.Index]}"
            )
            .ToList();
        Assert.True(
            differences.Count == 0,
            $"{differences.Count} of {calls.Count} differ:\n{string.Join('\n', differences.Take(4))}\n{errors}"
        );
    }

    private static string Line(string shell, Call call) =>
        call.Around.Replace("{0}", string.Join(' ', call.Arguments.Select(ShellNamed(shell).Quote).Prepend(call.Name)));

    /// <summary>The output and the exit status of each call.</summary>
    private List<string> Results(string shell, string definitions, IReadOnlyList<Call> calls)
    {
        var folder = Root / "work";
        if (FileSystem.Exists(folder))
            Directory.Delete(folder.Value, recursive: true);
        Write(folder, ("a.txt", "b\na\n"), ("b c.txt", ""), (".hidden.txt", ""), ("sub/d1.md", ""), ("sub/d2.md", ""));
        var lines = calls
            .Select(call => Line(shell, call))
            .Select(line =>
                shell switch
                {
                    "fish" => $"show CASE\n{line}\nshow status $status",
                    "pwsh" => $"show CASE\n{line}\nshow status ($? ? 0 : $LASTEXITCODE)",
                    "nu" =>
                        $"show CASE\ntry {{ null; {line}; show status 0 }} catch {{|error| show status ($error.exit_code? | default 1) }}",
                    _ => $"show CASE\n{line}\nshow status $?",
                }
            );
        var outcome = Script(shell, definitions, lines, folder);
        errors = outcome.Error[..Math.Min(1000, outcome.Error.Length)];
        var results = outcome
            .Output.Split(Separator)[1..]
            .Select(part => string.Join('¶', part.Split('\n', StringSplitOptions.RemoveEmptyEntries)))
            .ToList();
        Assert.True(
            results.Count == calls.Count,
            $"{shell} stopped after {results.Count} calls:\n{outcome.Error[^Math.Min(3000, outcome.Error.Length)..]}"
        );
        return results;
    }
}
