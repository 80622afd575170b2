using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

public class ChezmoiQuestionTests : Sandbox
{
    public ChezmoiQuestionTests() =>
        Write(
            Repo,
            (
                ".chezmoi.toml.tmpl",
                """
                {{ $work := promptStringOnce . "work" "Work machine (y/n)" | eq "y" }}
                [data]
                work = {{ $work }}
                {{ if $work }}team = {{ promptChoice "Équipe" (list "red" "blue") | quote }}{{ end }}
                gui = {{ promptBoolOnce . "gui" "Desktop" true }}
                tools = {{ promptMultichoiceOnce . "tools" "Tools" (list "go" "rust" "zig") (list "go") | toJson }}
                """
            ),
            ("dot_a.tmpl", "{{ .work }} {{ get . \"team\" }} {{ .gui }} {{ .tools }}")
        );

    [Fact]
    public void An_apply_on_a_terminal_asks_each_question_once_and_keeps_the_answers()
    {
        using (var terminal = new Terminal(this, "hearth", "apply", Repo.Value))
        {
            terminal.Await("Work machine (y/n): ").Type("y");
            terminal.Await("Équipe (one of red, blue): ").Type("green").Await("Équipe", 2).Type("b");
            terminal.Await("Desktop (yes or no) [yes]: ").Type("");
            terminal.Await("Tools (any of go, rust, zig) [go]: ").Type("zig rust");
            terminal.Await("Apply 1 change?").Type("y").Await("[exit 0]");
        }

        Assert.Equal("true blue true [zig rust]", Read(".a"));
        Assert.Equal("600", ModeOf(Home / ".config/hearth/local.toml"));
        Cli("status", "--check").Ok();
        using var again = new Terminal(this, "hearth", "apply");
        Assert.DoesNotContain("Desktop", again.Await("[exit 0]").Screen);
    }

    [Fact]
    public void An_answer_does_not_replace_what_the_template_makes_of_it()
    {
        Write(Home / ".config/hearth/local.toml", "answers.work = 'n'");

        Apply().Ok();

        Assert.Equal("false  true [go]", Read(".a"));
    }

    [Fact]
    public void Ending_the_input_stops_the_questions_and_keeps_no_answer()
    {
        using var terminal = new Terminal(this, "hearth", "apply", Repo.Value);

        terminal.Await("Work machine").Press("C-d").Await("Apply 1 change?").Type("y").Await("[exit 3]");

        Assert.False(FileSystem.Exists(Home / ".config/hearth/local.toml"));
    }

    [Fact]
    public void Whoever_has_run_chezmoi_here_is_not_asked_again()
    {
        Write(Home / ".config/chezmoi/chezmoi.toml", "[data]\nwork = 'y'\nteam = 'red'");
        using var terminal = new Terminal(this, "hearth", "apply", Repo.Value);

        terminal.Await("Apply 1 change?").Type("y").Await("[exit 0]");

        Assert.Equal("y red true [go]", Read(".a"));
    }

    [Theory]
    [InlineData(AnswerKind.Text, "true", "\"true\"")]
    [InlineData(AnswerKind.Text, "", "\"\"")]
    [InlineData(AnswerKind.YesOrNo, "N", "false")]
    [InlineData(AnswerKind.YesOrNo, "on", "true")]
    [InlineData(AnswerKind.YesOrNo, "", null)]
    [InlineData(AnswerKind.Number, "007", "7")]
    [InlineData(AnswerKind.Number, "7.5", null)]
    [InlineData(AnswerKind.OneOf, "go", "\"go\"")]
    [InlineData(AnswerKind.OneOf, "g", null)]
    [InlineData(AnswerKind.SomeOf, "go on, go", "[\"go on\", \"go\"]")]
    [InlineData(AnswerKind.SomeOf, "", "[]")]
    [InlineData(AnswerKind.SomeOf, "go, stop", null)]
    public void A_typed_line_becomes_a_value_of_the_kind_asked_for(AnswerKind kind, string line, string? value) =>
        Assert.Equal(
            value,
            new Question("k", "?", kind, ["go", "go on"], null).Read(line) is { } node ? TomlWriter.Value(node) : null
        );
}
