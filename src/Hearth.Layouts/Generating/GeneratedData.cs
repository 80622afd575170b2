using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Generating;

/// <summary>The variables that chezmoi keeps in its config, which a template in the repository makes for each machine.</summary>
internal static class GeneratedData
{
    public static void Add(Generator generator, Node path)
    {
        // Whoever ran chezmoi here has answered its questions already.
        var existing = TableNode.Empty;
        var folder = generator.Configuration.Machine.Places.ConfigHome / "chezmoi";
        foreach (
            var file in Documents
                .Extensions.Select(extension => folder / ("chezmoi" + extension))
                .Where(FileSystem.IsFile)
                .Take(1)
        )
            generator.Attempt("chezmoi's config", () =>
                existing = LayerOf(Documents.ReadForeign(file).AsTable, path.At)
            );
        generator.Add(existing);

        var (guesses, config) = (new Guesses(), TableNode.Empty);
        var unanswered = guesses.Asked;
        var source = generator.FileOf(path);
        var isRendered = generator.Attempt("the variables", () =>
            config = Documents
                .Parse(
                    generator.Render(path, guesses),
                    source.Value,
                    Documents.SyntaxOf(Path.GetFileNameWithoutExtension(source.Name)) ?? Syntax.Toml
                )
                .AsTable
        );
        var lost = new List<(string Key, Unanswered Cause)>();
        generator.Add(LayerOf(Answered(config, "", unanswered, lost), path.At));
        generator.Add(existing);
        lost = lost.FindAll(item => item.Key.StartsWith("data.", StringComparison.Ordinal))
            .ConvertAll(item => item with { Key = item.Key["data.".Length..] })
            .FindAll(item => generator.Configuration.Vars.Dig(item.Key.Split('.')) is null);
        generator.LeaveUnanswered(
            lost.Select(item => item.Key),
            guesses
                .Questions.Where(asked => existing.Count == 0 || lost.Exists(item => item.Cause.Key == asked.Variable))
                .Select(asked => asked.Question)
        );

        foreach (var cause in unanswered.DistinctBy(cause => (cause.Why, cause.At)))
        {
            var missing = lost.Where(item => item.Cause.At == cause.At).Select(item => item.Key).ToList();
            var isAssumed = cause.WasAssumed && existing.Count == 0;
            if (missing.Count > 0 || isAssumed || !isRendered)
                generator.Notices.Add(
                    new(
                        isAssumed ? Severity.Skipped : Severity.Warning,
                        cause.Why
                            + (isAssumed ? "; a test of it was taken as false" : "")
                            + (missing.Count > 0 ? $"; what uses {Words.List(missing, "or", 4)} is skipped" : ""),
                        cause.At,
                        (missing is [var only] && !isAssumed ? only : cause.Key ?? missing.FirstOrDefault()) is { } key
                            ? $"{(cause.Key is null ? "" : "run 'hearth apply' on a terminal to be asked, ")}give --var {key}=VALUE, or set it under [vars] in local.toml"
                            : null
                    )
                );
        }
    }

    private static TableNode LayerOf(TableNode config, Location at) =>
        at.Table(
            ("vars", config["data"] as TableNode),
            (
                "secrets",
                at.Table(
                    (
                        "identity",
                        config
                            .Table("age")
                            .Texts("identity")
                            .Concat(config.Table("age").Texts("identities"))
                            .FirstOrDefault(path => path != "")
                    )
                )
            )
        );

    /// <summary>A table without the values that were made from something unanswered.</summary>
    private static TableNode Answered(
        TableNode table,
        string prefix,
        List<Unanswered> unanswered,
        List<(string, Unanswered)> lost
    )
    {
        var kept = new List<Entry>();
        foreach (var entry in table.Entries)
        {
            if (entry.Value is TableNode inner)
                kept.Add(entry with { Value = Answered(inner, $"{prefix}{entry.Key}.", unanswered, lost) });
            else if (
                unanswered.Find(cause =>
                    (entry.Key + TomlWriter.Value(entry.Value)).Contains(cause.Mark, StringComparison.Ordinal)
                ) is
                { } cause
            )
                lost.Add((prefix + entry.Key, cause));
            else
                kept.Add(entry);
        }
        return new(kept, table.At);
    }
}
