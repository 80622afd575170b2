namespace Hearth.Layouts.Scripts;

/// <summary>A piece of a shell script. Its words are kept as written.</summary>
internal abstract record Statement;

internal sealed record SimpleCommand(int Line, List<string> Words) : Statement;

internal sealed record Sequence(List<Statement> Steps, bool IsSubshell = false) : Statement;

internal sealed record Pipeline(List<Statement> Stages) : Statement;

internal sealed record Negation(Statement Inner) : Statement;

/// <summary>An <c>if</c>. <c>a &amp;&amp; b</c> and <c>a || b</c> are ones that lack a branch.</summary>
internal sealed record Branching(Statement Test, Statement? Then, Statement? Else) : Statement;

internal sealed record ForLoop(string Name, List<string> Words, Statement Body) : Statement;

/// <param name="Step">The third part of <c>for ((;;))</c>.</param>
internal sealed record WhileLoop(Statement Test, Statement Body, Statement? Step = null) : Statement
{
    /// <summary>Whether its test compares numbers.</summary>
    public bool Counts =>
        (Test is Negation negation ? negation.Inner : Test) is Sequence { Steps: [SimpleCommand { Words: var words }] }
        && words.Exists(word => word is "-lt" or "-le" or "-gt" or "-ge" or ['(', '(', ..]);
}

internal sealed record CaseChoice(string Word, List<(List<string> Patterns, Statement Body)> Arms) : Statement;

internal sealed record FunctionDefinition(string Name, Statement Body) : Statement;

internal sealed record Redirected(Statement Inner, Redirection Redirection) : Statement;

/// <param name="Operator">With its stream's number, if that is written.</param>
internal sealed record Redirection(string Operator, string Word)
{
    /// <summary>A here-document's lines, which follow later in the script.</summary>
    public string Document { get; set; } = "";
}
