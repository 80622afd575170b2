using Hearth.Config.Tree;

namespace Hearth.Shells.Import;

/// <summary>What a line of a file stands under, in the terms of <c>when</c>.</summary>
internal abstract record Condition
{
    public static Condition Always { get; } = new Fixed("always");

    public static Condition Never { get; } = new Fixed("never");

    /// <summary>Only a starting shell could decide it.</summary>
    public static Condition Unknown { get; } = new Fixed("unknown");

    /// <summary>The conditions that must all hold.</summary>
    public IEnumerable<Condition> Parts =>
        this is Both both ? both.Left.Parts.Concat(both.Right.Parts)
        : this == Always ? []
        : [this];

    public static Condition Of(string key, string value) => new Fact(key, value);

    public static Condition AllOf(IEnumerable<Condition> parts) =>
        parts.Aggregate(Always, (all, next) => all.And(next));

    public static Condition AnyOf(IEnumerable<Condition> parts) => parts.Aggregate(Never, (any, next) => any.Or(next));

    public Condition Not() =>
        this == Always ? Never
        : this == Never ? Always
        : this == Unknown ? Unknown
        : this is Negation negation ? negation.Inner
        : new Negation(this);

    public Condition And(Condition other) =>
        this == Never || other == Never || Excludes(other) ? Never
        : this == Unknown || other == Unknown || Size + other.Size > LargestSize ? Unknown
        : other.Parts.Except(Parts).Aggregate(this, (all, next) => all == Always ? next : new Both(all, next));

    public Condition Or(Condition other) =>
        this == Always || other == Always ? Always
        : this == Unknown || other == Unknown || Size + other.Size > LargestSize ? Unknown
        : this == Never ? other
        : other == Never || other == this ? this
        : new Either(this, other);

    /// <summary>Whether the two plainly cannot both hold.</summary>
    public bool Excludes(Condition other) =>
        this != Unknown && other != Unknown && (Denies(other) || other.Denies(this));

    public bool Implies(Condition other) => other != Unknown && !other.Parts.Except(Parts).Any();

    public TableNode ToNode()
    {
        if (this is Fact fact)
            return TableNode.Of((fact.Key, new ScalarNode(fact.Value)));
        if (this is Negation negation)
            return TableNode.Of(("not", negation.Inner.ToNode()));
        if (
            this is Either
            && Choices.OfType<Fact>().ToList() is var facts
            && facts.Count == Choices.Count()
            && facts.DistinctBy(each => each.Key).Count() == 1
        )
            return TableNode.Of((facts[0].Key, ListNode.Of(facts.Select(each => each.Value))));
        var tables = (this is Either ? Choices : Parts).Select(part => part.ToNode()).ToList();
        var entries = tables.SelectMany(table => table.Entries).ToList();
        return this is Both && entries.DistinctBy(entry => entry.Key).Count() == entries.Count
            ? new(entries)
            : TableNode.Of((this is Both ? "all" : "any", new ListNode(tables)));
    }

    private const int LargestSize = 40;

    private int Size =>
        this switch
        {
            Both both => both.Left.Size + both.Right.Size,
            Either either => either.Left.Size + either.Right.Size,
            Negation negation => negation.Inner.Size,
            _ => 1,
        };

    private IEnumerable<Condition> Choices =>
        this is Either either ? either.Left.Choices.Concat(either.Right.Choices) : [this];

    private bool Denies(Condition other) =>
        Parts.Any(part =>
            part is Negation negation
                ? other.Implies(negation.Inner)
                : part is Fact { Key: "os" or "shell" } fact
                    && other.Parts.Any(each => each is Fact rival && rival.Key == fact.Key && rival != fact)
        );

    private sealed record Fixed(string Name) : Condition;

    private sealed record Fact(string Key, string Value) : Condition;

    private sealed record Negation(Condition Inner) : Condition;

    private sealed record Both(Condition Left, Condition Right) : Condition;

    private sealed record Either(Condition Left, Condition Right) : Condition;
}
