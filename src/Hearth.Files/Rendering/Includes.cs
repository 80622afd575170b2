using Hearth.Config.Model;
using Hearth.Files.Templates;
using Hearth.Host;
using Hearth.Host.Storage;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;

namespace Hearth.Files.Rendering;

/// <summary>Finds what a template includes: from the top of a repository, else beside the template, and never outside.</summary>
internal sealed class Includes(Configuration configuration, FileEntry entry) : ITemplateLoader
{
    public string GetPath(TemplateContext context, SourceSpan callerSpan, string templateName)
    {
        var roots = configuration
            .Repositories.Select(repository => repository.Root)
            .Reverse()
            .Prepend(entry.Repository)
            .ToList();
        var beside = AbsPath.From(callerSpan.FileName).Parent;
        var folders = templateName.StartsWith("./", StringComparison.Ordinal) ? [beside] : roots.Append(beside);
        var candidates = folders.Select(folder => folder / templateName).ToList();
        ((StrictContext)context).Usage.Read.UnionWith(candidates.Select(path => path.Value));
        var found = candidates.FindAll(FileSystem.IsFile);
        if (found.Count == 0)
            throw HearthException.Invalid(
                $"there is no '{templateName}' in the repository to include",
                TemplateLocation.Of(callerSpan)
            );
        return roots.Exists(root => FileSystem.Resolve(found[0]).IsWithin(FileSystem.Resolve(root)))
            ? found[0].Value
            : throw HearthException.Invalid(
                $"'{templateName}' is outside the repository, and cannot be included",
                TemplateLocation.Of(callerSpan)
            );
    }

    public string Load(TemplateContext context, SourceSpan callerSpan, string templatePath) =>
        FileSystem.TryReadText(AbsPath.From(templatePath)) ?? "";

    public ValueTask<string?> LoadAsync(TemplateContext context, SourceSpan callerSpan, string templatePath) =>
        new(Load(context, callerSpan, templatePath));
}
