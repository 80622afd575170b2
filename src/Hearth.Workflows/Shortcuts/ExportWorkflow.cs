using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Shells.Compiler;
using Hearth.Shells.Setup;
using Hearth.Shells.Startup;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Shortcuts;

public sealed record ExportRequest(string Folder, string[] Shells, string[] Only);

/// <summary>Writes start-up files that work without hearth.</summary>
public static class ExportWorkflow
{
    public static Summary Run(Session session, ExportRequest request)
    {
        var folder = session.PathFrom(request.Folder);
        if (FileSystem.Follow(folder) is { Exists: true, IsFolder: false })
            throw HearthException.Invalid($"{session.Show(folder)} is not a folder");
        var configuration = ShellSetupLoader.Configuration(session);
        var files = new List<(AbsPath Path, string Code)>();
        foreach (
            var name in request.Shells is { Length: > 0 } named
                ? named.Distinct()
                : KnownShells.All.Select(shell => shell.Name)
        )
        {
            var compiled = new ShellSetup(
                configuration,
                name == "pwsh-conflict" ? name : "pwsh",
                standsAlone: true
            ).For(KnownShells.Named(name)!);
            var path = folder / FileName(name, compiled.Dialect);
            files.Add((path, CodeFor(session, path, compiled, request.Only)));
            ShellSetupLoader.Warn(session, compiled);
            if (files.Count == 1 && compiled.Setup.Withheld.Count > 0)
                session.Note(
                    $"left out of the packs, as they need hearth or hide a command: {Words.List(compiled.Setup.Withheld.Select(each => each.Name), most: 8)}"
                );
        }

        using var transaction = new CommandTransaction(session, Workspace.Find(session).Store);
        var edits = files.Aggregate(new Edits(transaction.Store), (all, file) =>
            all.Replace(
                FileSystem.IsFile(file.Path) ? FileSystem.Resolve(file.Path) : file.Path,
                Content.Of(StrayBytes.Encode(file.Code))
            )
        );
        transaction.Offer(edits.ToPlan());
        session.Say("Read each from its shell's start-up file, as in: source " + Quoting.Posix(files[0].Path.Value));
        return transaction.Finish();
    }

    /// <summary>A file of some parts names them, so that an export of others can add to it.</summary>
    private static string CodeFor(Session session, AbsPath path, CompiledShell compiled, string[] only)
    {
        if (only.Length == 0)
            return PortableCode.Write(compiled);
        var heading =
            $"{(compiled.Dialect is Shell ? "#" : compiled.Dialect.Name == "cmder" ? ";= rem" : "@rem")} Parts exported by hearth: ";
        var first = FileSystem.IsFile(path) ? FileSystem.TryReadText(path)!.Split('\n', 2)[0].TrimEnd() : "";
        var earlier = first.StartsWith(heading, StringComparison.Ordinal) ? first[heading.Length..].Split(' ') : [];
        var parts = PortableCode.Parts.Where(only.Concat(earlier).Contains).ToList();
        if (parts.Except(only).ToList() is [_, ..] kept)
            session.Note(
                $"{session.Show(path)} keeps its {Words.List(kept)}",
                "delete the file first to leave those out"
            );
        var code = PortableCode.Write(compiled, parts);
        return heading + string.Join(' ', parts) + (compiled.Dialect is Shell ? "\n" : "\r\n") + code;
    }

    private static string FileName(string name, Dialect dialect) =>
        name switch
        {
            "pwsh-conflict" => "hearth-conflict.ps1",
            "cmder" => "user_aliases.cmd",
            _ => $"hearth.{(dialect as Shell)?.Extension ?? name}",
        };
}
