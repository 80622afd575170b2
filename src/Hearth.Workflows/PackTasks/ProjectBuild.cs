using System.Text.Json;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Workflows.PackTasks;

public sealed record BuildStepStarting(string[] Command) : WorkflowEvent;

/// <summary>Checks, builds or runs whatever kind of project the shell is in.</summary>
/// <param name="step"><c>check</c>, <c>build</c> or <c>run</c>.</param>
public sealed class ProjectBuild(Session session, string step, string[] arguments)
{
    private static readonly string[] Makefiles = ["GNUmakefile", "makefile", "Makefile"];
    private static readonly string[] OwnPrograms = ["cbr", ".cbr"];

    private bool WantsLetters =>
        ShellSetupLoader.Configuration(session).Root.Table("cbr").Text("arguments") == "letters";

    public int Run()
    {
        var here = session.PathFrom(".");
        if (arguments is [var first, .. var rest] && IsSource(first) && FileSystem.IsFile(session.PathFrom(first)))
            return OneFile(session.PathFrom(first), rest);
        foreach (var folder in here.Ancestors().Prepend(here))
        {
            // A Makefile in home or above it is not this folder's project.
            if (
                folder != here
                && (
                    session.Places.Home.IsWithin(folder)
                    || !FileSystem.CanList(folder)
                    || FileSystem.Follow(folder).Owner != FileSystem.Follow(here).Owner
                    || (FileSystem.Follow(folder).Mode & 0b010) != 0
                )
            )
                break;
            if (CommandFor(folder) is { } command)
                return Start([.. command, .. arguments], folder);
            if (FileSystem.Exists(folder / ".git"))
                break;
        }
        // In a project, these are for its own tools.
        if (arguments is ["-h" or "--help"] && !FileSystem.List(here).Any(entry => IsSource(entry.Name)))
        {
            session.Print(
                $"usage: {step[..1]} [FILE] [ARGS]\nRuns the {step} of the project at hand, or of one source file.\n"
            );
            return 0;
        }
        var sources = FileSystem.List(here).Where(entry => IsSource(entry.Name)).ToLookup(entry => IsCpp(entry.Name));
        return sources[!sources.Contains(false)].ToList() switch
        {
            [var only] => OneFile(here / only.Name, arguments),
            [] => throw HearthException.Failed(
                "there is no project here",
                "looked for a cbr program, a Makefile, Cargo.toml, a .NET project, package.json, go.mod, and a C, C++ or Rust file"
            ),
            _ => throw HearthException.Invalid("there are several source files here; name one"),
        };
    }

    private static bool IsSource(string name) => Path.GetExtension(name) is ".c" or ".rs" || IsCpp(name);

    private static bool IsCpp(string name) => Path.GetExtension(name) is ".cpp" or ".cc" or ".cxx";

    private string[]? CommandFor(AbsPath folder)
    {
        bool Has(string name) => FileSystem.IsFile(folder / name);
        string[] separator = step == "run" && arguments.Length > 0 ? ["--"] : [];
        if (OwnPrograms.FirstOrDefault(name => FileSystem.IsProgram(folder / name)) is { } own)
            return [(folder / own).Value, WantsLetters ? step[..1] : step];
        if (Makefiles.FirstOrDefault(Has) is { } makefile)
        {
            var lines = FileSystem.TryReadText(folder / makefile)!.Split('\n');
            var targets = lines
                .Where(line => line.Contains(':') && line[0] != '\t')
                .SelectMany(line => line.Split(':')[0].Split(' '));
            return step == "run"
                ? ["make", "run"]
                : ["make", .. Choose(targets, step == "check" ? ["check", "test", "lint"] : [])];
        }
        if (Has("Cargo.toml"))
            return ["cargo", step, .. separator];
        if (
            FileSystem
                .List(folder)
                .Any(entry => Path.GetExtension(entry.Name) is ".sln" or ".slnx" or ".csproj" or ".fsproj")
        )
            return ["dotnet", step == "run" ? "run" : "build", .. separator];
        if (Has("package.json"))
        {
            string[] wanted =
                step == "check" ? ["check", "lint", "test"]
                : step == "build" ? ["build"]
                : ["start", "dev"];
            return
            [
                "npm",
                "run",
                Choose(ScriptsOf(folder / "package.json"), wanted).FirstOrDefault(wanted[0]),
                .. arguments.Length > 0 ? ["--"] : Array.Empty<string>(),
            ];
        }
        return Has("go.mod") ? ["go", step == "check" ? "vet" : step, step == "run" ? "." : "./..."] : null;
    }

    private static IEnumerable<string> Choose(IEnumerable<string> offered, string[] wanted) =>
        wanted.Where(offered.Contains).Take(1);

    private static List<string> ScriptsOf(AbsPath file)
    {
        try
        {
            return
            [
                .. JsonElement
                    .Parse(FileSystem.TryReadText(file)!)
                    .GetProperty("scripts")
                    .EnumerateObject()
                    .Select(script => script.Name),
            ];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            // npm says better what is wrong with it.
            return [];
        }
    }

    /// <summary>Only building leaves a program beside the source.</summary>
    private int OneFile(AbsPath source, string[] rest)
    {
        using var scratch = new Scratch();
        var program = (
            (step == "build" ? source.Parent : scratch.Folder) / Path.GetFileNameWithoutExtension(source.Name)
        ).Value;
        string[] compiler = source.Name.EndsWith(".rs", StringComparison.Ordinal)
            ? ["rustc", "--edition=2021", .. step == "check" ? ["--emit=metadata"] : Array.Empty<string>()]
            :
            [
                .. CompilerOf(source).Split(' ', StringSplitOptions.RemoveEmptyEntries),
                "-Wall",
                .. step == "check" ? ["-fsyntax-only"] : Array.Empty<string>(),
            ];
        var code = Start([.. compiler, "-o", program, source.Value, .. step == "run" ? [] : rest], null);
        return code != 0 || step != "run" ? code : session.Attach(new(session.Machine, program, rest));
    }

    private string CompilerOf(AbsPath source) =>
        IsCpp(source.Name) ? session.Machine.Variable("CXX") ?? "c++" : session.Machine.Variable("CC") ?? "cc";

    private int Start(string[] command, AbsPath? folder)
    {
        session.Report(new BuildStepStarting(command));
        return session.Attach(new(session.Machine, command[0], command[1..]) { Folder = folder });
    }
}
