using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Workflows.Adding;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Undoing;

namespace Hearth.Tests.Applying;

/// <summary>Workflows serve any caller, not only the command line.</summary>
public class WorkflowTests : Sandbox
{
    [Fact]
    public void Files_are_applied_added_and_undone_with_no_command_line()
    {
        Write(Repo / "files/vim/.vimrc", "theirs");
        Write(Home / ".apprc", "mine");
        var (user, events) = (new Agreeable(), new List<WorkflowEvent>());
        var session = new Session("test", Machine, user, (_, happened) => events.Add(happened))
        {
            Choice = new(Repo.Value),
        };

        Assert.Equal(1, ApplyWorkflow.Run(session, new(ApplyOptions.FilesOnly)).Transaction);
        Assert.Equal(["Apply 1 change?"], user.Questions);
        Assert.Equal(Home / ".vimrc", Assert.Single(Assert.Single(events.OfType<PlanCarriedOut>()).Plan.Steps).Target);

        AddWorkflow.Run(session, new(["~/.apprc"], new(Topic: "app")));
        Assert.Equal("mine", Read(Repo / "files/app/.apprc"));
        UndoWorkflow.Run(session, new());
        Assert.False(FileSystem.Exists(Repo / "files/app"));
    }

    [Fact]
    public void No_workflow_names_the_command_line_or_the_terminal() =>
        Assert.All(
            FileSystem
                .FilesBelow(Project / "src/Hearth.Workflows")
                .Where(file => file.Name.EndsWith(".cs", StringComparison.Ordinal)),
            file =>
                Assert.DoesNotMatch(
                    @"\b(CommandLine|StandardStream|Console\.(Write|Read|Out|Error|In\b)|Paint)",
                    Read(file)
                )
        );

    private sealed class Agreeable : IUser
    {
        public List<string> Questions { get; } = [];

        public bool IsPresent => true;

        public bool SeesOnlyLines => true;

        public string? Reply(Prompt prompt)
        {
            Questions.Add(prompt.Question);
            return "yes";
        }

        public int Attach(Invocation program, bool isResult = false) => program.Capture().ExitCode;
    }
}
