using System.Text;
using Hearth.Config.Patterns;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

/// <summary>Functions that look at the machine or the repository. None runs a program or reads a file from elsewhere.</summary>
internal sealed class GoMachine(GoRuntime go)
{
    private Machine Machine => go.Configuration.Machine;

    private AbsPath SourceFolder => ChezmoiNames.SourceFolder(go.Entry.Repository);

    public GoFunction? Find(string name) =>
        name switch
        {
            "env" => a => Machine.Variable(a.Text(0)) ?? "",
            "expandenv" => a =>
                GoText
                    .Pattern(@"\$(?:\{(\w+)\}|(\w+))")
                    .Replace(a.Text(0), match => Machine.Variable(match.Groups[1].Value + match.Groups[2].Value) ?? ""),
            "lookPath" => a => Machine.FindCommand(a.Text(0))?.Value ?? "",
            "findExecutable" or "findOneExecutable" => a =>
                a.Texts(1)
                    .SelectMany(folder => a.Texts(0).Select(file => Machine.Home / folder / file))
                    .Where(FileSystem.IsProgram)
                    .Select(path => path.Value)
                    .FirstOrDefault(""),
            "isExecutable" => a => FileSystem.IsProgram(Machine.Home / a.Text(0)),
            "stat" => a => Describe(a.Text(0), FileSystem.Follow),
            "lstat" => a => Describe(a.Text(0), FileSystem.Status),
            "glob" => a =>
                ListOf(
                    Glob.Find(Machine.Home, a.Text(0))
                        .Order()
                        .Select(path => Path.IsPathRooted(a.Text(0)) ? path.Value : path.RelativeTo(Machine.Home))
                ),
            "include" => a => Read(SourceFolder / a.Text(0)),
            "template" or "includeTemplate" => a => Part(a.Text(0), a.Count > 1 ? a[1] : null),
            "output" or "outputList" or "exec" => a =>
                Known(string.Join(' ', Enumerable.Range(0, a.Count).SelectMany(a.Texts))) is { } line && name != "exec"
                    ? line + "\n"
                    : go.Lacking($"'{name}' would run {a.Text(0)}, and a template may run no program", null, a.At),
            _ => null,
        };

    private string? Known(string command) =>
        command switch
        {
            "uname" or "uname -s" => Uname.System(Machine.Facts),
            "uname -m" => Uname.Processor(Machine.Facts),
            "uname -r" when Machine.Facts.Os == "linux" => Uname.Kernel("osrelease"),
            "hostname -s" => Machine.Facts.Host,
            "hostname" or "uname -n" when Machine.Facts.Os == "linux" => Uname.Kernel("hostname"),
            "whoami" or "id -un" => Machine.Facts.User,
            _ => null,
        };

    private ScriptObject? Describe(string path, Func<AbsPath, FileStatus> look) =>
        path != "" && look(Machine.Home / path) is { Exists: true } status
            ? new()
            {
                ["name"] = (Machine.Home / path).Name,
                ["size"] = status.Size,
                ["perm"] = status.Mode & FileModes.Everyone,
                ["modTime"] = status.ModifiedNanoseconds / 1_000_000_000,
                ["isDir"] = status.IsFolder,
                ["type"] =
                    status.IsFolder ? "dir"
                    : status.IsLink ? "symlink"
                    : "file",
            }
            : null;

    private string Part(string name, object? data)
    {
        // Where migrate puts the parts that it has translated.
        if (
            go.Entry.Repository / ChezmoiNames.MigratedParts / name is var migrated
            && IsMigrated
            && FileSystem.IsFile(migrated)
        )
            return go.RenderPart(migrated, Read(migrated), data);
        var file = FileSystem.IsFile(SourceFolder / ChezmoiNames.Parts / name)
            ? SourceFolder / ChezmoiNames.Parts / name
            : SourceFolder / name;
        return go.RenderPart(file, GoTemplate.Translate(Read(file), file.Value, isPart: true), data);
    }

    private bool IsMigrated =>
        go.Configuration.Repositories.Any(repository =>
            repository.Root == go.Entry.Repository && repository.Layout == "hearth"
        );

    private string Read(AbsPath file) =>
        !FileSystem.Resolve(file).IsWithin(FileSystem.Resolve(go.Entry.Repository))
        && file.Value is not ("/etc/os-release" or "/proc/version")
            ? throw new UnrenderedException(
                $"{Machine.Places.Abbreviate(file)} is outside the repository, and cannot be included"
            )
        : FileSystem.IsFile(file) ? Encoding.UTF8.GetString(File.ReadAllBytes(file.Value))
        : throw new UnrenderedException(
            $"there is no '{file.RelativeTo(go.Entry.Repository)}' in the repository to include"
        );
}
