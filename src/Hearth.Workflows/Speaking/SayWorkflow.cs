using Hearth.Host;
using Hearth.Shells.Grammar;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Speaking;

/// <param name="Words">The sentence and its settings as the alias has them, then <c>--</c> and the arguments.</param>
/// <param name="PipedText">Reads what was piped in.</param>
public sealed record SayRequest(IReadOnlyList<string> Words, Func<string> PipedText);

/// <summary>Carries out a sentence of the grammar, and gives the exit code of what it ran.</summary>
public static class SayWorkflow
{
    public static int Run(Session session, SayRequest request)
    {
        var own = request.Words.TakeWhile(word => word != "--").ToList();
        var settings = own.Skip(1)
            .Select(word => word.Split('=', 2))
            .DistinctBy(pair => pair[0])
            .ToDictionary(pair => pair[0], pair => pair[^1]);
        var speech = new SpokenSentence(
            session,
            Sentence.Decode(own.FirstOrDefault() ?? ""),
            settings,
            [.. request.Words.Skip(own.Count + 1)]
        );
        try
        {
            return new Verbs(speech, request.PipedText).Do(new Selection(speech).Things());
        }
        catch (OperationCanceledException)
        {
            // Leaving the picker is an answer, not an error to report.
            return (int)ExitCode.Interrupted;
        }
    }
}
