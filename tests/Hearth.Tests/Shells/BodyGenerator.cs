namespace Hearth.Tests.Shells;

/// <summary>Makes alias bodies and arguments at random, from the language that the manual promises.</summary>
internal sealed class BodyGenerator(Random random)
{
    private const string Characters = "abcxyz019 \t'\"\\$`!#%&(){}<>|;,.:=+-/@^_é‘”日";

    private bool isFunction;

    public string Argument() => Text() is var text && text != "--" ? text : "x";

    /// <param name="earlier">Names that the body may call.</param>
    public string Body(IReadOnlyList<string> earlier)
    {
        isFunction = random.Next(3) == 0;
        var body = "";
        for (var steps = random.Next(3); steps > 0; steps--)
            body += Pipeline(earlier) + Pick("; ", " && ", " || ", "\n");
        return body + Pick(Show(0), Show(0), Pipeline(earlier) + " | xargs -0 show");
    }

    /// <summary>A body for <c>[functions]</c>. It may change STATE, and move between two folders.</summary>
    public string Function(IReadOnlyList<string> earlier)
    {
        isFunction = true;
        return Block(earlier, 0) + Pick("", "", $"\nreturn {random.Next(4)}");
    }

    private string Block(IReadOnlyList<string> earlier, int depth) =>
        string.Join('\n', Enumerable.Range(0, 1 + random.Next(3 - depth)).Select(_ => Statement(earlier, depth)));

    private string Statement(IReadOnlyList<string> earlier, int depth) =>
        random.Next(depth < 2 ? 0 : 4, 16) switch
        {
            0 => $"for item in {Word(1)} \"$@\"; do show \"$item\"\n{Block(earlier, depth + 1)}\ndone",
            1 => $"if [[ $# -gt {random.Next(3)} ]]; then\n{Block(earlier, depth + 1)}\nelse {Show(1)}; fi",
            2 => $"case $1 in '' | *[a-c]*) {Block(earlier, depth + 1)}\n;; *) {Show(1)} ;; esac",
            3 => $"printf '%s\\n' {Word(1)} | while read -r line; do show \"$line\"; export STATE=lost; done",
            4 => $"local {Pick("x", "path", "status")}={Piece(1)}; show \"$x\"",
            5 => $"local -a list=({Word(1)} \"$@\"); show \"${{list[{random.Next(2)}]}}\" ${{#list[@]}}",
            6 => $"export STATE={Piece(1)}",
            7 => Pick("unset STATE", "local STATE=hidden", "export -n STATE", "(export STATE=inner; cd /)"),
            8 => Pick("[ ! -d sub ] || cd sub", "[ -d sub ] || cd .."),
            9 => Pick("shift", "show $(($# * 2)) \"${1%?}\" ${#1}", $"[ -z \"$2\" ] || return {random.Next(9)}"),
            _ => Pipeline(earlier),
        };

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Text() => new(random.GetItems(Characters.AsSpan(), random.Next(6)));

    private string Pipeline(IReadOnlyList<string> earlier) =>
        random.Next(10) switch
        {
            0 => Pick("true", "false", "exits 3 2>/dev/null", "exits 0 2>&1 | sort", "exits 2 >/dev/null 2>&1"),
            1 => $"{Show(0)} | {Pick("cat", "tr a-z A-Z", "sed s/a/b/ | cat")}",
            2 => $"LOCAL={Piece(1)} printenv LOCAL",
            3 when earlier.Count > 0 => $"{earlier[random.Next(earlier.Count)]} {Word(1)}",
            _ => Show(0),
        };

    private string Show(int depth) =>
        string.Join(' ', Enumerable.Range(0, random.Next(4)).Select(_ => Word(depth)).Prepend("show"));

    private string Word(int depth) =>
        random.Next(14) switch
        {
            0 => Pick("~", "~/x", "*.txt", "sub/*", "no*.match", "HEAD@{1}", "-x", "--a=b", "-1", "a,b"),
            1 when isFunction => "\"$@\"",
            _ => string.Concat(Enumerable.Range(0, 1 + random.Next(3)).Select(_ => Piece(depth))),
        };

    private string Piece(int depth) =>
        random.Next(8) switch
        {
            0 => $"'{Text().Replace("'", "'\\''")}'",
            1 => "\\" + Pick(" ", "'", "\"", "$", "\\", ";", "#", "(", "*"),
            2 or 3 => $"\"{Escaped(Text())}{Expansion(depth, quoted: true)}{Escaped(Text())}\"",
            4 => Expansion(depth, quoted: false),
            _ => Pick("a", "b.c", "7", "x/y", "-", "%h", "@", ":", "+", "^"),
        };

    private static string Escaped(string text) =>
        string.Concat(text.Select(c => c is '"' or '\\' or '$' or '`' ? "\\" + c : c.ToString()));

    private string Expansion(int depth, bool quoted)
    {
        var name =
            isFunction && random.Next(2) == 0 ? Pick("1", "2", "3") : Pick("WORDS", "ONE", "EMPTY", "UNSET", "ODD");
        return random.Next(6) switch
        {
            0 when depth < 2 => quoted ? $"$({Show(depth + 1)})" : $"$(printf '%s ' {Pick("a", "'b  c'", "\"$ONE\"")})",
            1 => $"${{{name}:-{Pick("", "d", "d e", "$ONE", "\"q r\"", "$WORDS")}}}",
            2 when isFunction => Pick("$#", "$*"),
            _ => $"${{{name}}}",
        };
    }
}
