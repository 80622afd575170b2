using Hearth.Engine.Resources;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Workflows.Guarding;

/// <summary>Lists what is going into one repository or out of it, and what is there already, for a <see cref="SecretCheck"/>.</summary>
public sealed class GitTexts(GitRepository git) : IDisposable
{
    private readonly GitObjects objects = new(git);
    private readonly CleanFilters filters = new();

    public TextToCheck Of(IncomingContent arrival) =>
        new(arrival.File, arrival.Content.Open)
        {
            Label = arrival.Label,
            Earlier = arrival.Earlier is { } old && FileSystem.IsFile(old) ? () => FileSystem.OpenRead(old) : null,
            Filtered = arrival.Label is null ? () => filters.Open(git, arrival.Source, arrival.Content.Open) : null,
        };

    /// <summary>The last commit's files. Without git, a repository holds whatever is in its folder.</summary>
    public IEnumerable<TextToCheck> Held()
    {
        var held =
            git.IsRepository && git.Machine.HasCommand("git")
                ? FilesOf(["HEAD"])
                : FileSystem
                    .FilesBelow(git.WorkTree, folder => folder.Name != ".git")
                    .Where(file => FileSystem.Status(file).IsFile && FileSystem.CanRead(file))
                    .Select(file => new TextToCheck(file, () => FileSystem.OpenRead(file)));
        foreach (var passage in held)
            yield return passage;
    }

    public IEnumerable<TextToCheck> Sent(Outgoing outgoing) =>
        outgoing
            .Files()
            .DistinctBy(sent => sent.File)
            .Select(sent => Of(sent.File) with { Commit = sent.Commit })
            .Concat(outgoing.Commits.Select(commit => Message("the message", commit) with { Commit = commit }))
            .Concat(outgoing.Tags().Select(tag => Message($"the message of the tag {tag.Name}", tag.Id)));

    public IEnumerable<TextToCheck> Published(Outgoing outgoing)
    {
        foreach (var passage in FilesOf(outgoing.Published()))
            yield return passage;
    }

    public void Dispose()
    {
        objects.Dispose();
        filters.Dispose();
    }

    private IEnumerable<TextToCheck> FilesOf(IEnumerable<string> commits) =>
        commits.SelectMany(objects.FilesOf).Distinct().Select(Of);

    private TextToCheck Of(StoredFile file) => new(git.WorkTree / file.Name, () => objects.Open(file.Blob));

    private TextToCheck Message(string label, string id) =>
        new(git.WorkTree / "message", () => objects.OpenMessage(id)) { Label = label };
}

/// <summary>Content that is about to be written to a repository, or committed in it.</summary>
/// <param name="File">What a refusal calls it.</param>
/// <param name="Source">Its path in the repository, which decides whether git filters it.</param>
public sealed record IncomingContent(AbsPath File, AbsPath Source, Content Content)
{
    /// <summary>The source that it takes the place of.</summary>
    public AbsPath? Earlier { get; init; }

    /// <inheritdoc cref="TextToCheck.Label"/>
    public string? Label { get; init; }

    /// <summary>A file that is in the work tree already.</summary>
    public static IncomingContent At(AbsPath file) => new(file, file, Content.OfFile(file));

    /// <summary>New content for a source.</summary>
    public static IncomingContent Over(AbsPath source, Content content) =>
        new(source, source, content) { Earlier = source };
}
