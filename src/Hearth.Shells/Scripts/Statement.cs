using Hearth.Shells.Parsing;

namespace Hearth.Shells.Scripts;

/// <summary>A piece of a start-up file, and where it stands in the text.</summary>
internal abstract class Statement(int start, int end)
{
    public int Start => start;

    public int End { get; set; } = end;

    public virtual IEnumerable<Statement> Inner => [];

    /// <summary>This one, and all inside it.</summary>
    public IEnumerable<Statement> All => Inner.SelectMany(inner => inner.All).Prepend(this);
}

/// <summary>One command, or one test in double brackets.</summary>
/// <param name="tokens">Without its redirections.</param>
internal sealed class Simple(int start, int end, List<Token> tokens) : Statement(start, end)
{
    public List<Token> Tokens => tokens;

    public string? Name => tokens.FirstOrDefault()?.Word?.Text;

    public List<Word> Arguments => [.. tokens.Skip(1).Select(token => token.Word).OfType<Word>()];
}

/// <summary>Statements joined by <c>&amp;&amp;</c> and <c>||</c>.</summary>
internal sealed class Chain(List<(Joint Joint, Statement Statement)> links)
    : Statement(links[0].Statement.Start, links[^1].Statement.End)
{
    public List<(Joint Joint, Statement Statement)> Links => links;

    public override IEnumerable<Statement> Inner => links.Select(link => link.Statement);
}

internal sealed class Negated(int start, Statement statement) : Statement(start, statement.End)
{
    public override IEnumerable<Statement> Inner => [statement];
}

/// <summary>Statements in braces.</summary>
internal sealed class Block(int start, int end, List<Statement> body) : Statement(start, end)
{
    /// <summary>One of zsh's functions without a name, which a <c>return</c> leaves.</summary>
    public bool IsFunction { get; init; }

    public List<Statement> Body => body;

    public override IEnumerable<Statement> Inner => body;
}

/// <summary>An <c>if</c>, or with a subject a <c>case</c>.</summary>
internal sealed class Choice(int start, int end, Word? subject, List<Branch> branches) : Statement(start, end)
{
    public Word? Subject => subject;

    public List<Branch> Branches => branches;

    public override IEnumerable<Statement> Inner => branches.SelectMany(branch => branch.Test.Concat(branch.Body));
}

/// <summary>An <c>else</c> has neither a test nor patterns.</summary>
internal sealed record Branch(List<Statement> Test, List<Word> Patterns, List<Statement> Body);

internal sealed class FunctionDefinition(int start, int end, List<Word> header, Range text, List<Statement> body)
    : Statement(start, end)
{
    /// <summary>Its names; in fish, its name and options.</summary>
    public List<Word> Header => header;

    public Range Text => text;

    public override IEnumerable<Statement> Inner => body;
}

/// <summary>A loop, a pipeline, a subshell or a job: what is inside does not simply run once, in this shell.</summary>
internal sealed class Indirect(int start, int end, List<Statement> inner) : Statement(start, end)
{
    /// <summary>For a <c>for</c>, its variable and then its words.</summary>
    public List<Token> Header { get; init; } = [];

    public override IEnumerable<Statement> Inner => inner;
}

internal sealed class Unreadable(int start, int end) : Statement(start, end);
