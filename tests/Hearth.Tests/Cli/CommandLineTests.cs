using Hearth.Cli;
using Hearth.Cli.Framework;
using Hearth.Engine.State;

namespace Hearth.Tests.Cli;

public class CommandLineTests : Sandbox
{
    public CommandLineTests() => Write(Repo, ("hearth.toml", ""), ("files/vim/.vimrc", "v"));

    [Theory]
    [InlineData("aply", "did you mean 'apply'?")]
    [InlineData("apply --overwite", "did you mean '--overwrite'?")]
    [InlineData("apply a b", "unexpected argument 'b'")]
    [InlineData("apply no-such-folder", "neither a folder nor a git URL")]
    [InlineData("status -o xml", "--output must be human or json, not 'xml'")]
    [InlineData("status --repo", "--repo needs a value")]
    [InlineData("status", "there is no repository at ~/.dotfiles")]
    [InlineData("status --repo ../repo --var x", "KEY=VALUE")]
    [InlineData("status --repo ../repo --layout stwo", "did you mean 'stow'?")]
    [InlineData("apply . -y", "holds the home folder")]
    public void Bad_usage_exits_2_and_names_the_cause(string line, string message)
    {
        var outcome = Cli(line.Split(' ')).Exits(2);
        Assert.Contains(message, outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void Json_output_is_events_and_nothing_else()
    {
        var change = Cli("-o", "json", "apply", Repo.Value, "-y").Ok().Events("change").Single();
        Assert.Equal(
            ["file", "create", (Home / ".vimrc").Value, "files/vim/.vimrc"],
            new[] { "kind", "action", "target", "source" }.Select(name => change.Field(name))
        );
        Write(Repo / "hearth.toml", "\n\n[alaises]\n");
        var error = Cli("status", "-o", "json").Exits(2).Events("error").Single();
        Assert.Equal(("hearth.toml", "3"), (error.Field("file"), error.Field("line")));
        Assert.Single(Cli("status", "-o", "json", "--bogus").Exits(2).Events("error"));
    }

    [Fact]
    public void What_another_program_prints_is_an_event_in_json()
    {
        Commit(Repo);
        var log = Cli("-o", "json", "--repo", Repo.Value, "repo", "log", "--format=%s").Ok().Events("output").Single();
        var tried = Cli("-o", "json", "try", Repo.Value, "--", "sh", "-c", "echo hi; exit 4").Exits(4);

        Assert.Equal("change\n", log.Field("text"));
        Assert.Equal(
            ("hi\n", "4"),
            tried.Events("output").Select(e => (e.Field("text"), e.Field("exit_code"))).Single()
        );
        Assert.Single(tried.Events("summary"));
        Assert.StartsWith(".TH", Cli("docs", "--man", "-o", "json").Ok().Events("output").Single().Field("text"));
    }

    [Fact]
    public void Colour_follows_the_terminal_the_flag_and_no_color()
    {
        Env["TERM"] = "xterm";
        Assert.DoesNotContain('\e', Apply("-n").Output);
        Env["NO_COLOR"] = "1";
        Assert.Contains("\e[32mcreate", Apply("-n", "--color", "always").Output);
    }

    [Fact]
    public void Quiet_prints_nothing_when_all_goes_well() => Assert.Equal("", Apply("-q").Ok().Text());

    [Fact]
    public void Output_that_cannot_be_written_is_an_error() =>
        Run("sh", "-c", "hearth --help > /dev/full").Exits(1).Says("No space left");

    [Fact]
    public void The_repository_comes_from_the_flag_the_variable_or_the_last_apply()
    {
        Write(Root / "second/hearth.toml", "");
        Apply().Ok();
        Assert.Equal(Repo.Value, Cli("repo").Line);
        Env["HEARTH_REPO"] = (Root / "second").Value;
        Assert.Equal(Env["HEARTH_REPO"], Cli("repo").Line);
        Assert.Equal(Repo.Value, Cli("repo", "--repo", Repo.Value).Line);
    }

    [Fact]
    public void Every_command_has_an_example_that_parses()
    {
        foreach (var command in KnownCommands.All.Commands().SelectMany(WithInner).Where(command => !command.Hidden))
        {
            Assert.True(command.Examples.Count > 0, $"{command.Name} has no example");
            foreach (
                var example in command.Examples.Where(example =>
                    example.StartsWith("hearth ", StringComparison.Ordinal) && !example.Any("|>$&".Contains)
                )
            )
                CommandLine
                    .Parse(
                        KnownCommands.All,
                        Run("sh", "-fc", $"printf '%s\\n' {example["hearth ".Length..]}").Ok().Lines
                    )
                    .RequireValid();
        }

        static IEnumerable<Subcommand> WithInner(Subcommand command) =>
            command.Subcommands.Cast<Subcommand>().SelectMany(WithInner).Prepend(command);
    }
}
