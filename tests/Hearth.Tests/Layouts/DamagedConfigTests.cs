using System.Text.RegularExpressions;
using Hearth.Files;
using Hearth.Layouts.Migrating;

namespace Hearth.Tests.Layouts;

public partial class DamagedConfigTests : Foreign
{
    private static readonly string[] Junk =
    [
        "\"\"",
        "[]",
        "{}",
        "[[]]",
        "[{}]",
        "true",
        "1",
        "\"..\"",
        "\"/\"",
        "\"~\"",
        "\"\\u0000\"",
        "\"${\"",
        "\"**\"",
        "\"{{ env.X }}\"",
        "\"(\"",
    ];

    [Theory]
    [InlineData(
        "install.conf.json",
        """[{"defaults": {"link": {"glob": true}}}, {"clean": ["~"]}, {"create": {"~/d": {"mode": 448}}}, {"shell": [["a", "b"], {"command": "c"}]}, {"link": {"~/.a": "a", "~/x": {"path": "d/*", "exclude": ["d/b"], "prefix": ".", "if": "true"}}}]"""
    )]
    [InlineData("dotctl/config.yml", """{"links": {"a": "~/.a", "d": "/home/x/d"}}""")]
    [InlineData(
        "_shared/flow/.config/flow/a.yaml",
        """{"packages": [{"name": "b", "type": "binary", "source": "github:o/r", "version": "1", "assets": {"linux-x64": "x"}, "install": {"bin": ["b"]}}], "profiles": {"p": {"requires": ["X"], "hostname": "h", "packages": ["b", {"name": "c", "post-install": "x"}], "ssh-keygen": [{"type": "rsa"}], "runcmd": ["x"], "configs": {"skip": ["_root"]}}}, "targets": {"a@b": "h"}}"""
    )]
    [InlineData(
        "config.toml",
        "[shell]\ntype = \"bash\"\nalias = { \"a\" = \"b\" }\n[pkg.a]\nwhen = { hostname = \"^l\" }\ndetect = { any = [{ exists = \"~\" }, { which = \"sh\" }] }\nconfigs = [{ type = \"home\", dir = \"x\", source = \"d\", symlinks = [\"b\"] }]\nshell.env_init.bash = [{ type = \"export\", name = \"A\", value = \"b\" }]"
    )]
    [InlineData(
        ".chezmoiexternal.json",
        """{"x": {"type": "git-repo", "url": "u", "targetPath": "y", "clone": {"args": ["-b", "c"]}}}"""
    )]
    [InlineData(".chezmoiremove", "\"a\"")]
    [InlineData(".chezmoiroot", "\"a\"")]
    [InlineData("rcrc", "DOTFILES_DIRS=\"~/.dotfiles/d\" TAGS=\"p\"\nif [ \"a\" = \"b\" ]; then EXCLUDES=\"a\"; fi")]
    public void Whichever_value_is_wrong_the_reader_gives_a_result_or_an_error_of_its_own(string file, string config)
    {
        Touch("a", "d/b", "d/c");
        var faults = new List<string>();
        foreach (Match value in Value().Matches(config))
        foreach (var text in Junk.Select(junk => config.Remove(value.Index, value.Length).Insert(value.Index, junk)))
        {
            Write(
                Repo / file,
                file[0] == '.' && !file.EndsWith(".json", StringComparison.Ordinal) || file == "rcrc"
                    ? text.Replace("\\u0000", "\0", StringComparison.Ordinal)
                    : text
            );
            var error = Record.Exception(() =>
            {
                new FileResources(Load(Options with { Profile = file[0] == '_' ? "p" : null })).Build();
                Migration.Of(Laptop, Options);
            });
            if (error is not (null or HearthException))
                faults.Add($"{text}\n{error}");
        }
        Assert.True(
            faults.Count == 0,
            string.Join(
                '\n',
                faults.DistinctBy(fault =>
                    string.Concat(
                        fault.Split('\n').Where(line => line.Contains("at Hearth", StringComparison.Ordinal)).Take(4)
                    )
                )
            )
        );
    }

    [GeneratedRegex("\"[^\"]*\"|\\[\"[^\\[\\]]*\\]|true|448")]
    private static partial Regex Value();
}
