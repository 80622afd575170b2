namespace Hearth.Shells.Parsing;

/// <summary>The commands in a body as plain words, whatever constructs they stand in.</summary>
internal static class CommandLines
{
    /// <summary>Each command, and after it the one that it runs in turn, as <c>sudo</c> and <c>sh -c</c> do.</summary>
    public static IEnumerable<string[]> Of(string body, int depth = 0)
    {
        foreach (var start in new Body(body).CommandWords)
        {
            List<string> words = [];
            for (var token = start; token is { Word: not null } or { IsRedirection: true }; token = token.Next)
            {
                if (token.Word is { } word)
                    words.Add(word.Text ?? "");
            }
            yield return [.. words];

            // Which word a wrapper runs depends on options of its own, so every later one is tried.
            var wraps =
                words[0]
                is "sudo"
                    or "doas"
                    or "env"
                    or "xargs"
                    or "command"
                    or "builtin"
                    or "exec"
                    or "nice"
                    or "nohup"
                    or "timeout"
                    or "watch"
                    or "noglob"
                    or "find"
                    or "ssh";
            for (var i = 1; i < Math.Min(words.Count, 16); i++)
            {
                if (wraps && words[i] is not ("" or ['-', ..]))
                    yield return [.. words.Skip(i)];
                var isScript = words[i - 1] is "-c" or "-lc" or "eval" || (wraps && words[i].Contains(' '));
                foreach (var inner in isScript && depth < 2 ? Of(words[i], depth + 1) : [])
                    yield return inner;
            }
        }
    }
}
