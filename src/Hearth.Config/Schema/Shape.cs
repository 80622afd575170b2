using Hearth.Config.Tree;

namespace Hearth.Config.Schema;

/// <summary>What a value may look like and how layers of it merge. Validation, merging and the references all read it.</summary>
public abstract record Shape
{
    /// <summary>Any scalar, as typed.</summary>
    public static TextShape Text { get; } = new();

    public static FlagShape Flag { get; } = new();

    /// <summary>A list of scalars, or one alone.</summary>
    public static ListShape Texts { get; } = new(Text);

    /// <summary>Anything. Tables merge by key, and <c>false</c> is a value like any other.</summary>
    public static AnyShape Any { get; } = new();

    public static TextShape OneOf(params IReadOnlyList<string> choices) => new() { Choices = choices };
}

public sealed record TextShape : Shape
{
    public IReadOnlyList<string>? Choices { get; init; }

    /// <summary>Says what is wrong with a text, or null if nothing is.</summary>
    public Func<string, string?>? Problem { get; init; }
}

public sealed record FlagShape : Shape;

public sealed record AnyShape : Shape;

/// <summary>A name from <c>[conditions]</c>, a table of tests, or a list of either. A later one replaces it whole.</summary>
public sealed record ConditionShape : Shape;

/// <summary>Where a later layer's items go.</summary>
public enum Accumulation
{
    Replace,
    After,
    Before,
}

/// <summary>A list. One item may stand alone, without brackets.</summary>
public sealed record ListShape(Shape Item, Accumulation Accumulation = Accumulation.Replace) : Shape;

/// <summary>A table whose keys the user chooses. <c>false</c> removes an entry.</summary>
public sealed record MapShape(Shape Value) : Shape
{
    /// <summary>Says what is wrong with a key, or null if nothing is.</summary>
    public Func<string, string?>? KeyProblem { get; init; }

    /// <summary>Whether an entry whose <c>when</c> fails counts as <c>false</c>, rather than as not written.</summary>
    public Func<TableNode, bool>? IsOffWhenUnmet { get; init; }
}

/// <summary>A table with known keys.</summary>
public sealed record RecordShape(params IReadOnlyList<Field> Fields) : Shape
{
    /// <summary>The key that a lone value stands for: <c>gs = "git status"</c> is <c>gs.run</c>.</summary>
    public string? Shorthand { get; init; }

    /// <summary><c>true</c> stands for the table with nothing set.</summary>
    public bool AcceptsTrue { get; init; }

    /// <summary>Takes <c>when</c> and <c>else</c>.</summary>
    public bool IsConditional { get; init; }

    /// <summary>The shape of any other key; without it, other keys are errors.</summary>
    public Shape? Others { get; init; }

    public Field? Find(string key)
    {
        for (var i = 0; i < Fields.Count; i++)
        {
            if (Fields[i].Key == key)
                return Fields[i];
        }
        return null;
    }

    /// <summary>A value in table form, whichever way it was written.</summary>
    public TableNode Expand(Node value) =>
        value is not TableNode && Shorthand is { } key && !value.IsBlank && !(AcceptsTrue && value.IsTrue)
            ? new([new Entry(key, value, value.At)], value.At)
            : value.AsTable;
}

/// <param name="About">One line for the reference and for editors.</param>
public sealed record Field(string Key, Shape Shape, string About)
{
    /// <summary>Keys of an earlier layer that stop counting when a later one sets this key.</summary>
    public IReadOnlyList<string> Displaces { get; init; } = [];

    /// <summary>Below this key, <c>when.shell</c> means the shell that code is written for, not the login shell.</summary>
    public bool IsPerShell { get; init; }
}
