using System.ComponentModel;
using System.Text;
using Hearth.Host.Processes;

namespace Hearth.Workflows.Speaking;

public static class Records
{
    /// <summary>What a program prints, a record at a time. Its complaints are dropped, and it is ended once nobody reads on.</summary>
    public static IEnumerable<string> Of(Invocation program, char separator)
    {
        using var process = program.Start(input: true, output: true, error: true);
        process.StandardInput.Close();
        process.BeginErrorReadLine();
        try
        {
            var (record, buffer) = (new StringBuilder(), new char[16384]);
            for (int count; (count = process.StandardOutput.Read(buffer)) > 0; )
            {
                var start = 0;
                for (int end; (end = Array.IndexOf(buffer, separator, start, count - start)) >= 0; start = end + 1)
                {
                    yield return record.Append(buffer, start, end - start).ToString();
                    record.Clear();
                }
                record.Append(buffer, start, count - start);
            }
        }
        finally
        {
            try
            {
                process.Kill();
            }
            catch (Win32Exception)
            {
                // It runs as root; the closed pipe will end it.
            }
        }
    }
}
