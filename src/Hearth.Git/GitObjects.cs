using System.Diagnostics;
using System.Text;
using Hearth.Host;

namespace Hearth.Git;

/// <summary>One version of a file in git.</summary>
public sealed record StoredFile(string Name, string Blob);

/// <summary>
/// Streams objects as git stores them, past every diff and textconv attribute. One git process serves them all, one
/// at a time, and it starts only when the first is asked for.
/// </summary>
public sealed class GitObjects(GitRepository git) : IDisposable
{
    // A push sends the real objects, whatever 'git replace' shows in their place.
    internal const string AsStored = "--no-replace-objects";
    private Process? process;
    private Stream? answers;

    /// <summary>The files of a commit; none if there is no such commit.</summary>
    public IEnumerable<StoredFile> FilesOf(string commit) =>
        from row in git.Query(AsStored, "ls-tree", "-r", "-z", "--full-tree", commit).Output.Split('\0')
        let fields = row.Split([' ', '\t'], 4)
        where fields is [_, "blob", _, _]
        select new StoredFile(fields[3], fields[2]);

    /// <summary>Dispose of one object before opening the next.</summary>
    public Stream Open(string id)
    {
        if (process is null)
        {
            process = git.Command([AsStored, .. LargeFiles.Streamed, "cat-file", "--batch"])
                .Start(input: true, output: true, error: true);
            process.BeginErrorReadLine();
            answers = new BufferedStream(process.StandardOutput.BaseStream);
        }
        process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(id + "\n"));
        process.StandardInput.BaseStream.Flush();
        var header = new StringBuilder();
        while (answers!.ReadByte() is >= 0 and not '\n' and var next)
            header.Append((char)next);
        return header.ToString().Split(' ') is [_, _, var size] && long.TryParse(size, out var length)
            ? new Answer(answers, length, id)
            : throw Unreadable(id);
    }

    /// <summary>The message of a commit or a tag, without its headers.</summary>
    public Stream OpenMessage(string id)
    {
        var stream = Open(id);
        for (var (last, next) = (0, 0); next >= 0 && (last, next) != ('\n', '\n'); )
            (last, next) = (next, stream.ReadByte());
        return stream;
    }

    public void Dispose()
    {
        if (process is null)
            return;
        process.StandardInput.BaseStream.Dispose();
        answers!.Dispose();
        process.WaitForExit();
        process.Dispose();
    }

    private static HearthException Unreadable(string id) =>
        HearthException.Failed($"git cannot read the object {id}", "'hearth repo fsck' looks for damage");

    private sealed class Answer(Stream answers, long length, string id) : Stream
    {
        private long left = length;
        private bool isClosed;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            if (left == 0 || buffer.IsEmpty)
                return 0;
            var count = answers.Read(buffer[..(int)Math.Min(buffer.Length, left)]);
            left = count > 0 ? left - count : 0;
            return count > 0 ? count : throw Unreadable(id);
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            // The next answer follows what is left of this one, and a line feed.
            if (!isClosed)
            {
                isClosed = true;
                CopyTo(Null);
                answers.ReadByte();
            }
            base.Dispose(disposing);
        }
    }
}
