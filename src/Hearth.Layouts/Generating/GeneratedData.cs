using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Files.Secrets;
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
        var (source, repository) = (generator.FileOf(path), generator.Configuration.FolderOf(path.At));
        var folder = generator.Configuration.Machine.Places.ConfigHome / "chezmoi";
        var (file, kept) = (
            Documents
                .Extensions.Select(extension => (AbsPath?)(folder / ("chezmoi" + extension)))
                .FirstOrDefault(each => FileSystem.IsFile(each!.Value)),
            TableNode.Empty
        );
        if (file is not null)
            generator.Attempt("chezmoi's config", () => kept = Documents.ReadForeign(file.Value).AsTable);
        var existing = LayerOf(kept, path.At);
        generator.Add(existing);
        generator.Follow(kept, file, repository);
        if (generator.TextOf(path) == "")
        {
            ChezmoiSettings.Name(generator, generator.Configuration.Chezmoi!, repository);
            return;
        }

        var (guesses, config) = (new Guesses { IsForConfig = true, RunsNothing = file is not null }, TableNode.Empty);
        var unanswered = guesses.Asked;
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
        var answered = Answered(config, "", unanswered, lost);
        // With nobody there to read of it, a program that did not run must not change what a file holds.
        if (
            guesses.WasWithheld
            && generator.Configuration.Machine.Variable(Vault.UnattendedVariable) is not null
            && unanswered.Find(cause => cause.WasAssumed) is { } assumed
        )
        {
            lost.AddRange(answered.Table("data").Keys.Select(key => ("data." + key, assumed)));
            answered = answered.Without("data");
        }
        generator.Add(LayerOf(answered, path.At));
        generator.Add(existing);
        // Like chezmoi, hearth goes by the config that is there, even where the template has changed since.
        generator.Follow(file is null ? answered : kept, file, repository);
        ChezmoiSettings.Name(generator, generator.Configuration.Chezmoi!, repository);
        foreach (
            var (key, cause) in lost.Where(item =>
                file is null && !item.Key.StartsWith("data.", StringComparison.Ordinal)
            )
        )
            generator.Notices.Add(new(Severity.Warning, $"{cause.Why}; chezmoi's {key} is left unset", cause.At));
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
