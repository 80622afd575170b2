using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Workflows.Reporting;

namespace Hearth.Workflows.Adopting;

/// <summary>Something in home that the repository lacks.</summary>
/// <param name="Group">Its program, or what kind of package it is.</param>
/// <param name="Reason">Why it is proposed, or what to know before taking it.</param>
public abstract record Proposal(string Group, string Reason)
{
    public bool IsPreselected { get; init; }

    /// <summary>What it is known by from one run to the next.</summary>
    public abstract string Key { get; }
}

public sealed record FileProposal(string Group, string Reason, AbsPath File, long Size) : Proposal(Group, Reason)
{
    public bool IsCopied { get; init; }

    /// <summary>If it is taken, it is encrypted.</summary>
    public bool IsSecret { get; init; }

    /// <summary>The folder of settings that it was found in, to be tracked if all of that is taken.</summary>
    public AbsPath? Folder { get; init; }

    public override string Key => File.Value;
}

/// <param name="Entry">What goes under <c>[packages]</c>.</param>
public sealed record PackageProposal(string Group, string Reason, string Name, Node Entry) : Proposal(Group, Reason)
{
    /// <summary>Where it is, if it is a clone.</summary>
    public AbsPath? Folder { get; init; }

    public override string Key => Folder?.Value ?? $"{Group} {Name}";
}

/// <param name="Why">Completes "it is ...".</param>
public sealed record LeftAlone(AbsPath Path, string Why);

/// <summary>What a look around home has found.</summary>
/// <param name="Earlier">How many more were proposed before, and not taken.</param>
public sealed record HomeSurveyed(List<Proposal> Proposals, List<LeftAlone> Left, int Earlier = 0) : WorkflowEvent;
