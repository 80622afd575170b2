using System.Text.RegularExpressions;
using Hearth.Host;

namespace Hearth.Layouts.Scripts;

/// <summary>Single commands: assignments, the shell's own, functions and other scripts.</summary>
public abstract partial class ScriptReader
{
    private const int LongestOutput = 1 << 20;

    // For each function that is running, what its local variables have hidden.
    private readonly Stack<Dictionary<string, KeyValuePair<string, string>[]>> hidden = [];

    private Location At => new(here.File.Value, here.Line);

    private Verdict Run(SimpleCommand command)
    {
        here.Line = command.Line;
        var settings = command.Words.TakeWhile(word => Assignment().IsMatch(word)).ToList();
        var words = command.Words[settings.Count..];
        var separators = state["IFS"];
        settings.ForEach(Assign);
        var verdict = words switch
        {
            [] => settings.Exists(word => word.Contains("$(")) ? Verdict.Probably : Verdict.Yes,
            [['(', '(', .. var sum, ')', ')']] => Reckon(sum),
            ["let", var sum] => Reckon(sum),
            ["[[", .. var test, "]]"] => new Conditions(test, state, files, Expand).Decide(),
            [("local" or "export" or "declare" or "typeset" or "readonly") and var kind, .. var rest] => Declare(
                kind,
                rest
            ),
            _ => Start(Expand.Arguments(words)),
        };
        if (words.Count > 0)
            state["IFS"] = separators;
        return verdict;
    }

    private Verdict Reckon(string sum) => Expand.Number(sum) is { } number ? new(number != 0) : Verdict.Probably;

    private Verdict Declare(string kind, List<string> words)
    {
        foreach (var word in words.Where(word => word[0] != '-'))
        {
            var name = word.Split('=', '+')[0];
            var isLocal = kind is not ("export" or "readonly") && !words.Contains("-g") && hidden.Count > 0;
            if (isLocal)
                hidden.Peek().TryAdd(name, state.Items(name));
            if (Assignment().IsMatch(word))
                Assign(word);
            else if (isLocal)
                state[name] = null;
        }
        return Verdict.Yes;
    }

    private void Assign(string word)
    {
        var parts = Assignment().Match(word).Groups;
        var (name, appends, value) = (parts[1].Value, parts[3].Length > 0, word[parts[0].Length..]);
        if (parts[2].Success && Expand.Text(parts[2].Value) is var key)
            state.SetItems(name, state.Items(name).Where(item => item.Key != key).Append(new(key, Expand.Text(value))));
        else if (value is not ['(', .. var list, ')'])
            state[name] = (appends ? state[name] : "") + Expand.Text(value);
        else
        {
            var items = appends ? state.Items(name).ToList() : [];
            foreach (var item in new ScriptParser(list).AllWords())
            {
                if (item is ['[', .. var keyed] && keyed.Split("]=", 2) is [var index, var text])
                    items.Add(new(Expand.Text(index), Expand.Text(text)));
                else
                    Expand.Arguments([item]).ForEach(each => items.Add(new($"{items.Count}", each)));
            }
            state.SetItems(name, items);
        }
    }

    private Verdict Start(List<string> words)
    {
        if (words is not [var name, .. var arguments] || --stepsLeft <= 0)
            return Verdict.Yes;
        if (state.Functions.TryGetValue(name, out var function))
            return Call(function.Body, function.File, arguments);
        var plain = arguments.FindAll(word => word is not ['-', _, ..] and not "--");
        switch (name)
        {
            case "true" or ":" or "false":
                return new(name != "false");
            case "test" or "[":
                return new Conditions(
                    name == "[" && arguments.Count > 0 ? arguments[..^1] : arguments,
                    state,
                    files,
                    null
                ).Decide();
            case "cd" or "pushd" or "popd":
                return ChangeFolder(name, plain.FirstOrDefault());
            case "return" or "exit" or "break" or "continue":
                jump = name switch
                {
                    "return" => Jump.Return,
                    "exit" => Jump.Exit,
                    "break" => Jump.Break,
                    _ => Jump.Continue,
                };
                return plain is [var code] ? new(code == "0", ScriptState.IsKnown(code)) : state.LastVerdict;
            case "shift":
                state.Arguments =
                [
                    state.Arguments[0],
                    .. state.Arguments.Skip(plain is [var text] && byte.TryParse(text, out var count) ? count + 1 : 2),
                ];
                return Verdict.Yes;
            case "unset":
                plain.ForEach(variable => state[variable] = null);
                return Verdict.Yes;
            case "shopt"
            or "setopt"
                when plain.Exists(option => option.Replace("_", "").ToLowerInvariant() is "dotglob" or "globdots"):
                state[Expansion.GlobsHidden] = arguments.Contains("-u") ? null : "";
                return Verdict.Yes;
            case "getopts":
                return Verdict.No;
            case "read" or "mapfile" or "readarray":
                return Read(name, arguments);
            case "eval":
                return Within(here.File, new ScriptParser(string.Join(' ', arguments), here.Line).Parse());
            case "source" or "." when arguments is [var path, .. var rest]:
                return files.Find(path, state.Folder) is { } file && Enters(file, At)
                    ? Source(file, rest)
                    : Verdict.Probably;
            case "command"
            or "type"
            or "which"
            or "hash" when (name != "command" || arguments is ["-v" or "-V", ..]) && plain is [var program]:
                streams.Output.Append(Unknown);
                return new(
                    ScriptState.IsKnown(program) && machine.HasCommand(Utilities.NameOf(program)),
                    IsSure: false
                );
            case "sudo" or "doas" when arguments.TakeWhile(word => word.StartsWith('-')).ToList() is [.., "-u"] flags:
                return Start([name, .. arguments.Skip(flags.Count + 1)]);
            case "command"
            or "builtin"
            or "exec"
            or "sudo"
            or "doas"
            or "env"
            or "time"
            or "nohup" when depth < DeepestCall:
                return Start([
                    .. arguments
                        .SkipWhile(word => word.StartsWith('-') || Assignment().IsMatch(word) || word == name)
                        .Take(byte.MaxValue),
                ]);
            default:
                return StartProgram(name, arguments, plain);
        }
    }

    private Verdict Call(Statement body, AbsPath file, List<string> arguments)
    {
        (var outer, state.Arguments) = (state.Arguments, [state.Arguments[0], .. arguments]);
        hidden.Push([]);
        callers.Add(At);
        var verdict = Within(file, body);
        callers.RemoveAt(callers.Count - 1);
        foreach (var (name, items) in hidden.Pop())
            state.SetItems(name, items);
        state.Arguments = outer;
        return verdict;
    }

    private Verdict ChangeFolder(string how, string? to)
    {
        const string stack = "folder stack";
        var (former, stacked) = (state.Folder, state.Items(stack));
        if (how != "cd")
            state.SetItems(stack, how == "pushd" ? stacked.Prepend(new("", former)) : stacked.Skip(1));
        to =
            how == "popd" ? stacked.FirstOrDefault().Value
            : to == "-" ? state["OLDPWD"]
            : to ?? state["HOME"];
        (state.Folder, state["OLDPWD"]) = (
            ScriptFiles.PathOf(to is null or "" ? "." : to, former)?.Value ?? Unknown,
            former
        );
        return Verdict.Yes;
    }

    private Verdict Read(string how, List<string> arguments)
    {
        var names = arguments
            .Where(
                (word, at) =>
                    word is not ['-', ..]
                    && (at == 0 || how != "read" || arguments[at - 1] is not ['-', .., 'p' or 'd' or 'n' or 't' or 'u'])
            )
            .Select(name => name.Split('?')[0])
            .DefaultIfEmpty("REPLY")
            .ToList();
        var line = streams.IsFed ? streams.Input.FirstOrDefault() : Unknown;
        var separators = (state["IFS"] ?? " \t").ToCharArray();
        var splitting = separators.Contains(' ')
            ? StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            : default;
        var isList = how != "read" || arguments.Exists(word => word is ['-', .., 'a']);
        string[] values =
            how != "read" ? [.. streams.Input]
            : line is null ? []
            : line == Unknown ? [.. names.Select(_ => Unknown)]
            : separators.Length == 0 ? [line]
            : line.Split(separators, isList ? int.MaxValue : names.Count, splitting);
        streams.Input.TryDequeue(out _);
        if (isList)
            state.SetItems(names[^1], values.Select((value, index) => KeyValuePair.Create($"{index}", value)));
        foreach (var (index, name) in isList ? [] : names.Index())
            state[name] = values.ElementAtOrDefault(index) ?? "";
        return new(line is not null);
    }

    private Verdict StartProgram(string name, List<string> arguments, List<string> plain)
    {
        var isShell = Utilities.NameOf(name) is "sh" or "bash" or "zsh";
        if (isShell && plain.Count == 0 && streams.IsFed)
            arguments = ["-c", string.Join('\n', streams.Input)];
        if (isShell && arguments is ["-c", var code, .. var given])
            return Apart(() =>
            {
                state.Arguments = [.. given.DefaultIfEmpty(name)];
                return Within(here.File, new ScriptParser(code, here.Line).Parse());
            });
        if (
            (
                isShell ? plain.FirstOrDefault()
                : name.Contains('/') ? name
                : null
            )
                is { } path
            && files.Find(path, state.Folder) is { } script
            && IsShellScript(script)
            && Enters(script, At)
        )
            return Apart(() =>
            {
                state.Arguments = [""];
                return Source(script, isShell ? [.. arguments.SkipWhile(word => word != path).Skip(1)] : arguments);
            }) with
            {
                IsSure = false,
            };

        name = Utilities.NameOf(name);
        var lines =
            Observe(
                new(name, arguments, state.Folder, Origin(arguments), doubts)
                {
                    Output = streams.File,
                    Appends = streams.Appends,
                }
            )
                is { } known
                ? [known]
            : name == "find" ? new FindCommand(arguments, state, files, command => Start(command)).Lines()
            : name == "xargs" ? ForEachLine(arguments)
            : new Utilities(machine, state, files)
                .Lines(name, arguments, streams.IsFed ? streams.Input : [Unknown])
                ?.ToList();
        if (
            streams.Output.Length < LongestOutput
            && !(
                name.EndsWith("grep", StringComparison.Ordinal)
                && arguments.Exists(word => word is ['-', not '-', ..] && word.Contains('q'))
            )
        )
            streams.Output.AppendJoin("", (lines ?? [Unknown]).Select(line => line + "\n"));
        return lines?.TrueForAll(ScriptState.IsKnown) != true
            ? Verdict.Probably
            : new(lines.Count > 0 || !name.EndsWith("grep", StringComparison.Ordinal));
    }

    /// <summary>Whether a file is in a language that this class reads.</summary>
    public static bool IsShellScript(AbsPath file) =>
        ScriptFiles.Read(file) is { } text
        && (
            text.StartsWith("#!", StringComparison.Ordinal)
                ? ShellLine().IsMatch(text)
                : Path.GetExtension(file.Name) is ".sh" or ".bash" or ".zsh" or ""
        );

    private List<string> ForEachLine(List<string> arguments)
    {
        var (marker, start) = ((string?)null, 0);
        for (
            ;
            start < arguments.Count && arguments[start] is ['-', ..] option;
            start += option is "-I" or "-n" or "-P" or "-L" ? 2 : 1
        )
            marker =
                option == "-I" ? arguments.ElementAtOrDefault(start + 1)
                : option is ['-', 'I', .. var joined] ? joined
                : marker;
        List<string> command = [.. arguments.Skip(start).DefaultIfEmpty("echo")];
        foreach (var line in streams.Input.ToList())
            With(streams with { Input = new() }, () =>
                Start(
                    marker is { Length: > 0 }
                        ? command.ConvertAll(word => word.Replace(marker, line))
                        : [.. command, line]
                )
            );
        return [];
    }

    // Of a helper's "ln", the line that calls the helper says more.
    private Location Origin(List<string> arguments) =>
        callers is [.., var caller]
        && state.Arguments.Skip(1).Any(given => given.Length > 0 && arguments.Exists(word => word.Contains(given)))
            ? caller
            : At;

    [GeneratedRegex(@"^([A-Za-z_]\w*)(?:\[([^\]]*)\])?(\+?)=")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^#![^\n]*\b(ba|z|da|k)?sh\b")]
    private static partial Regex ShellLine();
}
