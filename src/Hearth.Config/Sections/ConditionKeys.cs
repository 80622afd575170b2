using Hearth.Config.Patterns;
using Hearth.Config.Schema;
using Hearth.Host.Text;

namespace Hearth.Config.Sections;

public static class ConditionKeys
{
    private static readonly ConditionShape Condition = new();

    public static Field When { get; } =
        new(
            "when",
            Condition,
            "Only where this holds: a name from [conditions], a table of tests, or a list of either."
        );

    /// <summary>The tests of one condition. All must hold, and a list means any of its items.</summary>
    public static RecordShape Tests { get; } =
        new(
            new("os", Names("linux", "macos", "windows"), "linux, macos or windows."),
            new("distro", Shape.Texts, "The ID in /etc/os-release, such as debian, ubuntu, fedora or arch."),
            new("distro-like", Shape.Texts, "A name in the ID_LIKE of /etc/os-release: Ubuntu is like debian."),
            new(
                "arch",
                Names("x64", "arm64", "x86", "arm", "riscv64", "s390x", "ppc64le", "loongarch64"),
                "The processor: x64, arm64, and so on."
            ),
            new("host", Shape.Texts, "The host name, up to its first dot."),
            new("user", Shape.Texts, "The login name."),
            new("profile", Shape.Texts, "The profile in use."),
            new("shell", Shape.Texts, "For shortcuts, the shell that reads them; elsewhere, the login shell."),
            new("command", Shape.Texts, "A program that is on PATH."),
            new("exists", Shape.Texts, "A path that exists. It may start with ~ and hold globs."),
            new(
                "env",
                Shape.Any,
                "NAME is set and not empty; NAME=GLOB, or a table of names and globs, tests the value."
            ),
            new("all", Condition, "Conditions that must all hold."),
            new("any", Condition, "Conditions of which one must hold."),
            new("not", Condition, "A condition that must not hold.")
        );

    public static IReadOnlyList<Field> Fields { get; } =
    [new("conditions", new MapShape(Condition), "Conditions by name, for any 'when' to use.")];

    // A misspelt name would silently never match.
    private static ListShape Names(params string[] known) =>
        new(
            new TextShape
            {
                Problem = text =>
                    known.Any(name => Glob.MatchesName(text, name)) ? null
                    : text.ToLowerInvariant() switch
                    {
                        "darwin" or "osx" or "mac" => "macos",
                        "amd64" or "x86_64" => "x64",
                        "aarch64" => "arm64",
                        _ => Words.Nearest(text, known),
                    }
                        is { } meant
                        ? $"'{text}' never matches; did you mean '{meant}'?"
                    : $"'{text}' never matches; use {Words.List(known, "or")}",
            }
        );
}
