using System.Text;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Tests.Support;

/// <summary>A throwaway home with a repository beside it. Test classes inherit from it, and get a new one per test.</summary>
public class Sandbox : IDisposable
{
    public Sandbox()
    {
        Root = FileSystem.Resolve(AbsPath.From(Directory.CreateTempSubdirectory("hearth-test-").FullName));
        (Home, Repo, Bin) = (Root / "my home", Root / "repo", Root / "bin");
        foreach (var folder in new[] { Home, Repo, Bin })
            Directory.CreateDirectory(folder.Value);
        if (!OperatingSystem.IsWindows())
            File.CreateSymbolicLink((Bin / "hearth").Value, Binary.Value);
        Write(Bin / "show", "#!/bin/sh\nfor a; do printf '[%s]' \"$a\"; done; echo\n");
        Env = new(OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal)
        {
            ["HOME"] = Home.Value,
            ["PATH"] = $"{Bin}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}",
            ["LANG"] = "C.UTF-8",
            ["USER"] = "example",
            ["TERM"] = "dumb",
            ["GIT_CONFIG_NOSYSTEM"] = "1",
            ["GIT_AUTHOR_NAME"] = "Example",
            ["GIT_AUTHOR_EMAIL"] = "test@example.com",
            ["GIT_COMMITTER_NAME"] = "Example",
            ["GIT_COMMITTER_EMAIL"] = "test@example.com",
            ["POWERSHELL_TELEMETRY_OPTOUT"] = "1",
            ["POWERSHELL_UPDATECHECK"] = "Off",
        };
        foreach (var name in Inherited)
        {
            if (Environment.GetEnvironmentVariable(name) is { } value)
                Env[name] = value;
        }
    }

    /// <summary>What programs cannot start without.</summary>
    private static string[] Inherited =>
        OperatingSystem.IsWindows()
            ? ["DOTNET_ROOT", "SystemRoot", "ComSpec", "PATHEXT", "TEMP", "TMP"]
            : ["DOTNET_ROOT"];

    private static AbsPath BuildFolder => AbsPath.From(typeof(Sandbox).Assembly.Location).Parent;

    /// <summary>The program under test: HEARTH_BIN, which script/test sets to the native one, or else this build's.</summary>
    public static AbsPath Binary { get; } =
        AbsPath.From(
            Environment.GetEnvironmentVariable("HEARTH_BIN")
                ?? (BuildFolder / (OperatingSystem.IsWindows() ? "hearth.exe" : "hearth")).Value
        );

    /// <summary>What it was built for, which under script/platforms is not what the tests run on.</summary>
    public static string Arch => Environment.GetEnvironmentVariable("HEARTH_TEST_ARCH") ?? Machine.Current().Facts.Arch;

    /// <summary>The checkout that these tests were built from.</summary>
    public static AbsPath Project { get; } =
        BuildFolder.Ancestors().First(folder => FileSystem.Exists(folder / "Hearth.slnx"));

    public AbsPath Root { get; }

    public AbsPath Home { get; }

    public AbsPath Repo { get; }

    /// <summary>First on PATH. Holds <c>hearth</c>, and <c>show</c>, which prints each argument in brackets.</summary>
    public AbsPath Bin { get; }

    public Dictionary<string, string> Env { get; }

    public Machine Machine => new(new Dictionary<string, string>(Env));

    public static void Write(AbsPath path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes a file and its folders. One that starts with <c>#!</c> is made executable.</summary>
    public static void Write(AbsPath path, byte[] bytes)
    {
        Directory.CreateDirectory(path.Parent.Value);
        File.WriteAllBytes(path.Value, bytes);
        if (bytes is [(byte)'#', (byte)'!', ..] && !OperatingSystem.IsWindows())
            Chmod(path, "755");
    }

    public static void Write(AbsPath folder, params IEnumerable<(string Path, string Text)> files)
    {
        foreach (var (path, text) in files)
            Write(folder / path, text);
    }

    public static void Link(AbsPath path, string to)
    {
        Directory.CreateDirectory(path.Parent.Value);
        File.CreateSymbolicLink(path.Value, to);
    }

    public static void Chmod(AbsPath path, string octal) =>
        File.SetUnixFileMode(path.Value, (UnixFileMode)FileModes.Parse(octal)!);

    public static string ModeOf(AbsPath path) => FileModes.Octal(FileSystem.Follow(path).Mode);

    public static string Read(AbsPath path) => File.ReadAllText(path.Value);

    /// <summary>Reads a file in the home.</summary>
    public string Read(string path) => Read(Home / path);

    /// <summary>A program to run in the home, for tests that need input or another folder.</summary>
    public Invocation Command(string program, params IEnumerable<string> arguments) =>
        new(Machine, program, [.. arguments]) { Folder = Home, TimeLimit = TimeSpan.FromMinutes(3) };

    public Outcome Run(string program, params IEnumerable<string> arguments) => Command(program, arguments).Capture();

    /// <summary>Runs hearth with no terminal. Follow it with <see cref="Expectations.Exits"/> or <see cref="Expectations.Ok"/>.</summary>
    public Outcome Cli(params IEnumerable<string> arguments) => Run(Binary.Value, arguments);

    public Outcome Apply(params IEnumerable<string> arguments) => Cli(["apply", Repo.Value, "-y", .. arguments]);

    public Outcome Git(AbsPath folder, params IEnumerable<string> arguments) =>
        Run("git", ["-C", folder.Value, .. arguments]).Ok();

    public void Commit(AbsPath folder)
    {
        Git(folder, "init", "-qb", "main");
        Git(folder, "add", "-A");
        Git(folder, "commit", "-qm", "change");
    }

    /// <summary>Commits the repository and returns the URL of a bare clone of it.</summary>
    public string Publish()
    {
        Commit(Repo);
        Git(Root, "clone", "-q", "--bare", Repo.Value, "origin.git");
        return "file://" + (Root / "origin.git");
    }

    public void Dispose()
    {
        if (OperatingSystem.IsWindows())
            Disk.Local.DeleteTree(Root);
        else // Tests leave read-only folders and names that .NET cannot spell.
            _ = new Invocation(Machine.Current(), "sh", "-c", "chmod -R u+rwX \"$0\"; rm -rf \"$0\"", Root.Value).Capture();
        GC.SuppressFinalize(this);
    }
}
