using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Packages;

/// <summary>Somewhere that packages come from. Every method takes a batch, and answers by package name.</summary>
public abstract class PackageSource
{
    /// <summary>Its key in a package's entry.</summary>
    public abstract string Key { get; }

    /// <summary>What a person would install to have it.</summary>
    public virtual string Title => Key;

    public abstract bool IsAvailable { get; }

    /// <summary>False where its packages are passed over in silence.</summary>
    public virtual bool SuitsSystem => true;

    public virtual bool StaysInHome => true;

    /// <summary>What it is asked for, for a plan or a hint.</summary>
    public abstract string Describe(Package package);

    /// <summary>The commands that would install a package, where that is done by commands.</summary>
    public virtual IEnumerable<Command> Commands(Package package) => [];

    /// <summary>Those of the packages that are installed from here. It writes nothing and needs no network.</summary>
    public abstract Dictionary<string, Presence> Look(IReadOnlyList<Package> packages);

    /// <summary>Installs, or brings in line with the configuration, and returns the failures.</summary>
    /// <param name="newest">Moves to the newest version, whatever <c>hearth.lock</c> says.</param>
    public abstract Dictionary<string, HearthException> Install(
        IReadOnlyList<Package> packages,
        ProvisioningContext context,
        bool newest
    );

    /// <summary>Removes, and returns the failures.</summary>
    public abstract Dictionary<string, HearthException> Remove(
        IReadOnlyList<Package> packages,
        ProvisioningContext context
    );

    /// <summary>
    /// Gives the newer version of any of these installed packages, or null. Either step throws if it cannot find out:
    /// this one for all of them, the second for one.
    /// </summary>
    public abstract Func<Package, string?> Newer(IReadOnlyList<Package> packages, bool mayCache);

    /// <summary>Whether the entry names a version, so that an update leaves it alone.</summary>
    public virtual bool IsPinned(Package package) => package.Version is not null;

    /// <summary>Calls for each package, and collects the failures.</summary>
    protected static Dictionary<string, HearthException> Each(IEnumerable<Package> packages, Action<Package> action)
    {
        var failures = new Dictionary<string, HearthException>();
        foreach (var package in packages)
        {
            try
            {
                action(package);
            }
            catch (HearthException error) when (error.Code != ExitCode.Interrupted)
            {
                failures[package.Name] = error;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                failures[package.Name] = HearthException.Failed(error.Message);
            }
        }
        return failures;
    }

    /// <summary>Starts slow work for each package, a few at a time. A result throws what its work threw.</summary>
    protected static Func<Package, T> Together<T>(IReadOnlyList<Package> packages, Func<Package, Task<T>> work)
    {
        const int atOnce = 4;
        var slots = new SemaphoreSlim(atOnce);
        // Ctrl-C unwinds rather than kills, so that the temporary files are removed.
        var interruption = new CancellationTokenSource();
        using var listening = Signals.OnInterrupt(interruption.Cancel);
        var tasks = packages.ToDictionary(
            package => package.Name,
            package =>
                Task.Run(async () =>
                {
                    await slots.WaitAsync();
                    try
                    {
                        return await work(package);
                    }
                    finally
                    {
                        slots.Release();
                    }
                })
        );
        Task.WhenAll(tasks.Values).ContinueWith(_ => { }, TaskScheduler.Default).Wait(interruption.Token);
        return package => tasks[package.Name].GetAwaiter().GetResult();
    }
}
