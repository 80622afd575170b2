using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Provisioning.Downloads;
using Hearth.Provisioning.Managers;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Installing;

/// <summary>Carries out package steps, source by source. One package's failure stops no other.</summary>
public sealed class Installer(PackagePlan plan, PostInstalls postInstalls, ProvisioningContext context)
{
    /// <param name="newest">For updates: moves past <c>hearth.lock</c>.</param>
    public void Run(IReadOnlyList<PackageStep> steps, bool newest = false)
    {
        foreach (var group in steps.Where(step => step.Action.Verb == Verb.Remove).GroupBy(step => step.Status.Source!))
            Batch([.. group], group.Key, packages => group.Key.Remove(packages, context))
                .ForEach(failed => Fail(failed.Step, "remove", [(group.Key, failed.Error)]));
        foreach (var group in steps.Where(step => step.Action.Verb == Verb.Update).GroupBy(step => step.Status.Source!))
            Batch([.. group], group.Key, packages => group.Key.Install(packages, context, newest))
                .ForEach(failed => Fail(failed.Step, "update", [(group.Key, failed.Error)]));
        Install([.. steps.Where(step => step.Action.Verb == Verb.Create)]);
    }

    private void Install(List<PackageStep> waiting)
    {
        var tried = waiting.ToDictionary(step => step, _ => new List<(PackageSource Source, HearthException Error)>());
        PackageSource? Next(PackageStep step) =>
            plan.Candidates(step.Status.Package)
                .Find(source => !tried[step].Exists(attempt => attempt.Source == source));

        // The system's manager goes first, since it may bring git, npm or cargo; those go last for the same reason.
        while (
            waiting
                .Select(Next)
                .OfType<PackageSource>()
                .OrderBy(source =>
                    KnownSources.IsSystem(source) ? 0
                    : source is ManagedSource ? 2
                    : 1
                )
                .FirstOrDefault()
                is { } source
        )
        {
            var batch = waiting.FindAll(step => Next(step) == source);
            if (!plan.MayUse(source, batch[0].Status.Package))
                continue;
            var failures = Batch(batch, source, packages => source.Install(packages, context, newest: false));
            failures.ForEach(failed => tried[failed.Step].Add((source, failed.Error)));
            foreach (var step in batch.Except(failures.Select(failed => failed.Step)))
            {
                waiting.Remove(step);
                foreach (var (other, error) in tried[step])
                    context.Tell(
                        new(
                            Severity.Warning,
                            $"{step.Status.Name} came from {source.Key}, since {other.Key} failed: {error.Message}"
                        )
                    );
            }
        }
        foreach (var step in waiting)
        {
            if (tried[step].Count > 0)
                Fail(step, "install", tried[step]);
            else
                context.Tell(
                    new(
                        Severity.Skipped,
                        $"package {step.Status.Name}: {plan.Wanting([step.Status])[0].Action.Reason}",
                        step.Action.At
                    )
                );
        }
    }

    private List<(PackageStep Step, HearthException Error)> Batch(
        List<PackageStep> steps,
        PackageSource source,
        Func<IReadOnlyList<Package>, Dictionary<string, HearthException>> carryOut
    )
    {
        Dictionary<string, HearthException> failures;
        try
        {
            failures = carryOut([.. steps.Select(step => step.Status.Package)]);
        }
        catch (HearthException error) when (error.Code != ExitCode.Interrupted)
        {
            failures = steps.ToDictionary(step => step.Status.Name, _ => error);
        }
        foreach (var (status, action) in steps)
        {
            var failure = failures.GetValueOrDefault(status.Name);
            var done = action.Verb == Verb.Create ? "install" : action.Verb.Name();
            context.Runner.Log.Write(
                $"{done} {status.Name} ({source.Key}): {(failure is null ? "done" : $"failed: {failure.Message}")}"
            );
            if (failure is not null)
                continue;
            postInstalls.SetDue(status.Package, action.Verb != Verb.Remove);
            // A download is reported by the transaction that writes its files.
            if (source is not DownloadSource)
                context.Report(
                    action.Verb == Verb.Create ? action with { Reason = source.Describe(status.Package) } : action
                );
        }
        return
        [
            .. steps
                .Where(step => failures.ContainsKey(step.Status.Name))
                .Select(step => (step, failures[step.Status.Name])),
        ];
    }

    private void Fail(PackageStep step, string action, List<(PackageSource Source, HearthException Error)> attempts)
    {
        var causes = attempts is [var only]
            ? $" with {only.Source.Key}: {only.Error.Message}"
            : ":" + string.Concat(attempts.Select(attempt => $"\n{attempt.Source.Key}: {attempt.Error.Message}"));
        context.Fail(
            new(
                ExitCode.Failed,
                $"cannot {action} {step.Status.Name}{causes}",
                step.Action.At is { Line: > 0 } at ? at : null,
                attempts[^1].Error.Hint
            )
        );
    }
}
