using System.Text;
using Hearth.Config.Patterns;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

/// <summary>Functions that look at the machine. None runs a program or reads a file.</summary>
internal sealed class GoMachine(GoRuntime go)
{
    private Machine Machine => go.Setting.Machine;

    public GoFunction? Find(string name) =>
        name switch
        {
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
            "glob" or "globCaseInsensitive" => a =>
                ListOf(
                    Glob.Choices(a.Text(0))
                        .SelectMany(pattern => Glob.Find(Machine.Home, name == "glob" ? pattern : InAnyCase(pattern)))
                        .Distinct()
                        .Order()
                        .Select(path => Path.IsPathRooted(a.Text(0)) ? path.Value : path.RelativeTo(Machine.Home))
                ),
            _ => null,
        };

    private static string InAnyCase(string pattern) =>
        GoText
            .Pattern(@"\[[^\]]*\]|\p{L}")
            .Replace(pattern, match =>
                match.Length > 1 ? match.Value : $"[{match.Value.ToLowerInvariant()}{match.Value.ToUpperInvariant()}]"
            );

    private ScriptObject? Describe(string path, Func<AbsPath, FileStatus> look) =>
        path != "" && look(Machine.Home / path) is { Exists: true } status
            ? new()
            {
                ["name"] = (Machine.Home / path).Name,
                ["size"] = status.Size,
                ["mode"] =
                    (status.Mode & FileModes.Everyone)
                    + (
                        status.IsFolder ? 1L << 31
                        : status.IsLink ? 1L << 27
                        : 0
                    ),
                ["perm"] = status.Mode & FileModes.Everyone,
                ["modTime"] = status.ModifiedNanoseconds / 1_000_000_000,
                ["isDir"] = status.IsFolder,
                ["type"] =
                    status.IsFolder ? "dir"
                    : status.IsLink ? "symlink"
                    : "file",
            }
            : null;
}
