using Hearth.Host.Storage;

namespace Hearth.Host.Machines;

/// <summary>Every Mac has git and the compilers in /usr/bin, but until Apple's tools are installed they only open a dialogue.</summary>
public static class DeveloperTools
{
    private static readonly string[] Folders =
    [
        "/Library/Developer/CommandLineTools",
        "/var/db/xcode_select_link",
        "/Applications/Xcode.app/Contents/Developer",
    ];

    /// <summary>How to get a program that is missing, if that is known.</summary>
    public static string? HintFor(string program, Machine machine) =>
        IsAmong(program) && machine.Facts.Os == "macos"
            ? "run 'xcode-select --install'; it comes with Apple's Command Line Tools"
            : null;

    internal static bool IsStub(AbsPath program, Machine machine) =>
        IsAmong(program.Name)
        && machine.Facts.Os == "macos"
        && FileSystem.Resolve(program).Parent.Value == "/usr/bin"
        && !Folders
            .Prepend(machine.Variable("DEVELOPER_DIR"))
            .OfType<string>()
            .Any(folder => FileSystem.IsFile(AbsPath.From(folder) / "usr/bin/git"));

    private static bool IsAmong(string name) =>
        name
            is "git"
                or "python3"
                or "pip3"
                or "make"
                or "cc"
                or "c++"
                or "gcc"
                or "g++"
                or "clang"
                or "clang++"
                or "swift";
}
