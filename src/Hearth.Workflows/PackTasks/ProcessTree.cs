using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Text;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.PackTasks;

public static class ProcessTree
{
    /// <summary>Prints the processes of a name or an id, or the calling shell, with those that started them and those they started.</summary>
    public static int Print(Session session, TaskWords words)
    {
        if (words.Operands.Length > 1)
            throw words.Misuse;
        var self = $"{Environment.ProcessId}";
        var all = new Invocation(session.Machine, "ps", "-A", "-ww", "-o", "pid=", "-o", "ppid=", "-o", "args=")
            .Capture()
            .OrFail("list the processes")
            .Lines.Select(line => line.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries))
            .Where(fields => fields.Length == 3 && fields[1] != self)
            .Select(fields => new Entry(fields[0], fields[1], fields[2]))
            .DistinctBy(process => process.Id)
            .ToDictionary(process => process.Id);
        all.Remove(self, out var own);
        var wanted = words.Operands.FirstOrDefault() ?? own?.Parent ?? throw words.Misuse;
        var matches = all
            .Values.Where(process =>
                wanted.All(char.IsAsciiDigit)
                    ? process.Id == wanted
                    : Path.GetFileName(process.Line.Split(' ')[0]).Contains(wanted, StringComparison.OrdinalIgnoreCase)
            )
            .ToHashSet();
        if (matches.Count == 0)
            throw HearthException.Failed($"no process is '{wanted}'");

        var above = new HashSet<Entry>();
        foreach (var match in matches)
        {
            for (var process = match; process is not null && above.Add(process); )
                process = all.GetValueOrDefault(process.Parent);
        }
        var children = all.Values.Where(process => process.Parent != process.Id).ToLookup(process => process.Parent);
        void Visit(Entry process, int depth, bool isBelow)
        {
            if (!isBelow && !above.Contains(process))
                return;
            var line = Words.OneLine($"{process.Id} {process.Line}");
            session.Report(
                new Said(new string(' ', depth * 2) + line, matches.Contains(process) ? line : null, IsResult: true)
            );
            foreach (var child in children[process.Id])
                Visit(child, depth + 1, isBelow || matches.Contains(process));
        }
        foreach (
            var root in all.Values.Where(process => process.Parent == process.Id || !all.ContainsKey(process.Parent))
        )
            Visit(root, 0, isBelow: false);
        return 0;
    }

    private sealed record Entry(string Id, string Parent, string Line);
}
