using System.Runtime.ExceptionServices;

namespace Hearth.Host.Processes;

public static class Workers
{
    /// <summary>
    /// Works through items on this thread and others of their own; the thread pool would start too few, and too late.
    /// A failure stops no other item; the first is thrown at the end.
    /// </summary>
    public static void Each<T>(IReadOnlyList<T> items, int most, Action<T> work)
    {
        var taken = -1;
        Exception? failure = null;
        var others = new List<Thread>();
        while (others.Count < Math.Min(most, items.Count) - 1)
        {
            others.Add(new(Drain));
            others[^1].Start();
        }
        Drain();
        others.ForEach(other => other.Join());
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);

        void Drain()
        {
            for (int next; (next = Interlocked.Increment(ref taken)) < items.Count; )
            {
                try
                {
                    work(items[next]);
                }
                catch (Exception error)
                {
                    Interlocked.CompareExchange(ref failure, error, null);
                }
            }
        }
    }

    /// <summary>Does one thing on this thread and another beside it.</summary>
    public static (TFirst, TSecond) Both<TFirst, TSecond>(Func<TFirst> here, Func<TSecond> beside)
    {
        var (second, failure) = (default(TSecond), default(Exception));
        var other = new Thread(() =>
        {
            try
            {
                second = beside();
            }
            catch (Exception error)
            {
                failure = error;
            }
        })
        {
            IsBackground = true,
        };
        other.Start();
        var first = here();
        other.Join();
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
        return (first, second!);
    }

    /// <summary>The same for many quick calls to the file system, which pay for a thread only by the hundred.</summary>
    public static void EachIndex(int count, Action<int> work, int batch = 128)
    {
        const int mostThreads = 4;
        Each(
            [.. Enumerable.Range(0, (count + batch - 1) / batch)],
            Math.Min(Math.Min(Environment.ProcessorCount, mostThreads), count / batch),
            number =>
            {
                for (var i = number * batch; i < Math.Min(count, (number + 1) * batch); i++)
                    work(i);
            }
        );
    }
}
