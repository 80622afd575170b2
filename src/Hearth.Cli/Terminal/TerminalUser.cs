using System.Text;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Workflows.Sessions;

namespace Hearth.Cli.Terminal;

/// <summary>The person at the terminal, if there is one.</summary>
internal sealed class TerminalUser(Output output, Machine machine) : IUser
{
    public bool IsPresent => StandardStream.Input.IsTerminal;

    public bool SeesOnlyLines => machine.Variable("TERM") == "dumb" && StandardStream.Error.IsTerminal;

    public string? Reply(Prompt prompt)
    {
        if (prompt is ListPrompt list)
            Show(list);
        var help = prompt switch
        {
            ChoicePrompt choice => $" {string.Join(", ", choice.Choices.Select(each => Offer(each.Key, each.Label)))}:",
            TextPrompt { Suggestion: [_, ..] suggestion } => Paint.Dim($" [{suggestion}]") + ":",
            ListPrompt { Hint: var hint } => $" {hint}",
            _ => ":",
        };
        output.Aside($"{Paint.Bold(prompt.Question)}{help} ", endLine: false);
        var answer = StandardStream.Input.ReadLine();
        if (answer is null && prompt is not ListPrompt)
            output.Aside("");
        return answer;
    }

    public bool? Tick(Checklist list)
    {
        output.Flush();
        return machine.Variable("TERM") is null or "dumb"
            ? null
            : ChecklistScreen.Run(list, output.Style.Color ?? true);
    }

    /// <summary>The program decides for itself what Ctrl-C means. Under JSON its output becomes an event, or goes aside.</summary>
    public int Attach(Invocation program, bool isResult = false)
    {
        output.Flush();
        using var leaveToChild = Signals.OnInterrupt(() => { });
        if (!output.IsJson || !isResult)
            return program.Attach(output.IsJson ? StandardStream.Error : null);
        using var printed = new MemoryStream();
        var code = program.Attach(printed);
        output.Event("output", ("text", Encoding.UTF8.GetString(printed.ToArray())), ("exit_code", code));
        return code;
    }

    private static string Offer(char key, string label) =>
        label.IndexOf(key) is >= 0 and var at
            ? $"{label[..at]}[{Paint.Cyan(key.ToString())}]{label[(at + 1)..]}"
            : $"[{Paint.Cyan(key.ToString())}] {label}";

    private void Show(ListPrompt list)
    {
        foreach (var (index, item) in list.Items.Index())
            output.Aside($"{(list.Unlisted is null ? "" : Paint.Cyan($"{index + 1, 3}"))}  {item}");
        if (list.Unlisted > 0)
            output.Aside(Paint.Dim($"     and {list.Unlisted:N0} more"));
    }
}
