using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Yadm;

/// <summary>What follows the <c>##</c> in a name.</summary>
/// <param name="Processor">The kind of template, if it is one.</param>
internal sealed record YadmAlternate(int Score = 0, Node? When = null, string? Processor = null)
{
    public bool IsSeed { get; init; }

    public IReadOnlyList<string> Classes { get; init; } = [];

    /// <summary>A label that yadm does not have, or no longer has.</summary>
    public string? Unknown { get; init; }

    public static YadmAlternate Read(string conditions, Location at)
    {
        var read = new YadmAlternate();
        foreach (var field in conditions.Split(','))
        {
            var isNegated = field.StartsWith('~');
            var (label, value) = field.TrimStart('~').Split('.', 2) is [var name, var rest]
                ? (name, rest)
                : (field.TrimStart('~'), "");
            (int Weight, Node? Test) condition = label switch
            {
                "default" => (0, at.Node(true)),
                "a" or "arch" => (
                    1,
                    new ShellTest(at).Compare("uname -m", value) is { IsFalse: false } known
                        ? known
                        : Processors(value, at)
                ),
                "o" or "os" => (2, System(value, at)),
                "d" or "distro" => (4, at.Table(("distro", Distros.IdOf(value)))),
                "f" or "distro_family" => (
                    8,
                    Nodes.All(value.Split(' ', '_').Select(family => at.Table(("distro-like", family))))
                ),
                "c" or "class" => (16, at.Table(("profile", value))),
                "h" or "hostname" => (32, at.Table(("host", value))),
                "u" or "user" => (64, at.Table(("user", value))),
                _ => default,
            };
            read = (label, condition.Test) switch
            {
                ("e" or "extension", _) => read,
                ("t" or "template" or "yadm" or "s" or "seed", _) => read with
                {
                    Processor = value == "" ? "default" : value,
                    IsSeed = label[0] == 's',
                },
                (_, null) => read with { Unknown = field },
                // More conditions beat weightier ones.
                var (_, test) => read with
                {
                    Score = read.Score + condition.Weight + (isNegated ? 0 : 1000),
                    When = Nodes.All(read.When, isNegated ? Nodes.Not(test) : test),
                    Classes = label[0] == 'c' && value != "" ? [.. read.Classes, value] : read.Classes,
                },
            };
        }
        return read;
    }

    private static Node? Processors(string name, Location at) =>
        name switch
        {
            "i386" or "i686" => at.Table(("arch", "x86")),
            "armv6l" or "armv7l" => at.Table(("arch", "arm")),
            "riscv64" or "s390x" or "ppc64le" or "loongarch64" => at.Table(("arch", name)),
            _ => at.Node(false),
        };

    private static Node? System(string name, Location at) =>
        name.ToLowerInvariant() switch
        {
            "linux" => at.Table(("os", "linux"), ("not", "wsl")),
            "wsl" => at.Node("wsl"),
            "darwin" => at.Table(("os", "macos")),
            "msys" or "cygwin" => at.Table(("os", "windows")),
            _ => at.Node(false),
        };
}
