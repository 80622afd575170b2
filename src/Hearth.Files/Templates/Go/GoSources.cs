using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Files.Templates.Go;

/// <summary>Functions that read files and variables. Each notes what it read, so that an output can be kept.</summary>
internal sealed class GoSources(GoRuntime go)
{
    private AbsPath Repository => go.Entry.Repository;

    private AbsPath SourceFolder => ChezmoiNames.SourceFolder(Repository);

    private bool IsMigrated =>
        go.Configuration.Repositories.Any(repository => repository.Root == Repository && repository.Layout == "hearth");

    public GoFunction? Find(string name) =>
        name switch
        {
            "env" => a => Variable(a.Text(0)),
            "expandenv" => a =>
                GoText
                    .Pattern(@"\$(?:\{(\w+)\}|(\w+))")
                    .Replace(a.Text(0), match => Variable(match.Groups[1].Value + match.Groups[2].Value)),
            "include" => a => Read(SourceFolder / a.Text(0), a.At),
            "template" or "includeTemplate" => a => Part(a.Text(0), a.Count > 1 ? a[1] : null, a.At),
            _ => null,
        };

    private string Variable(string name)
    {
        go.Usage.Read.Add(Usage.VariableInput(name));
        go.Usage.IsVolatile |= name.StartsWith("CHEZMOI_", StringComparison.Ordinal);
        return go.Setting.Machine.Variable(name) ?? "";
    }

    private object? Part(string name, object? data, Location at)
    {
        // Where migrate puts the parts that it has translated.
        if (Repository / ChezmoiNames.MigratedParts / name is var migrated && IsMigrated && FileSystem.IsFile(migrated))
            return Read(migrated, at) is var kept && kept is string scriban
                ? go.RenderPart(migrated, scriban, data)
                : kept;

        List<AbsPath> places =
        [
            SourceFolder / ChezmoiNames.Parts / name,
            .. go
                .Entry.Source.Ancestors()
                .TakeWhile(folder => folder.IsBelow(SourceFolder))
                .Select(folder => folder / ChezmoiNames.Parts / name),
            SourceFolder / name,
        ];
        var file = places.FirstOrDefault(FileSystem.IsFile, places[^1]);
        go.Usage.Read.UnionWith(places.TakeWhile(place => place != file).Select(place => place.Value));
        return Read(file, at) is var read && read is string text
            ? go.RenderPart(file, GoTemplate.Translate(text, file.Value, isPart: true), data)
            : read;
    }

    private object? Read(AbsPath file, Location at)
    {
        var shown = go.Configuration.Machine.Places.Abbreviate(file);
        if (FileSystem.Resolve(file).IsWithin(FileSystem.Resolve(Repository)))
        {
            go.Usage.Read.Add(file.Value);
            return Text($"there is no '{file.RelativeTo(Repository)}' in the repository to include");
        }
        go.Usage.IsVolatile = true;
        return file.Value is "/etc/os-release" or "/proc/version"
            ? Outside()
            : go.WithConsent($"read {shown}, outside the repository", at, Outside);

        string Outside() => Text($"there is no {shown} to include");

        string Text(string lack) =>
            FileSystem.IsFile(file)
                ? StrayBytes.Decode(File.ReadAllBytes(file.Value))
                : throw new UnrenderedException(lack, at);
    }
}
