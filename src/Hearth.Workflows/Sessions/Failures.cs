using Hearth.Host;

namespace Hearth.Workflows.Sessions;

public static class Failures
{
    /// <summary>Any exception as an error to show.</summary>
    public static HearthException Explain(Exception error) =>
        error switch
        {
            HearthException known => known,
            AggregateException { InnerException: { } first } => Explain(first),
            OperationCanceledException => new(ExitCode.Interrupted, "interrupted"),
            IOException or UnauthorizedAccessException => HearthException.Failed(error.Message),
            _ => HearthException.Failed(
                $"unexpected {error.GetType().Name}: {error.Message}",
                Environment.GetEnvironmentVariable("HEARTH_DEBUG") is null
                    ? "this is a fault in hearth; HEARTH_DEBUG=1 shows where"
                    : error.StackTrace
            ),
        };
}
