using System.Runtime.InteropServices;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Host.Disks;

/// <summary>Carries out a <see cref="Write"/> with this process's own rights.</summary>
internal static class LocalDisk
{
    public static void Perform(Write write)
    {
        try
        {
            if (write.Kind is WriteKind.MakeFile)
                MakeFile(write);
            else if (write.Kind is WriteKind.Append)
                File.AppendAllBytes(write.Path.Value, write.Bytes.Span);
            else if (write.Kind is WriteKind.Overwrite)
                Overwrite(write);
            else if (write.Kind is WriteKind.CopyFolder)
                RunTool(write, "/bin/cp", "-a", write.From!, write.Path.Value);
            else if (write.Kind is WriteKind.DeleteFolder)
                RunTool(write, "/bin/rm", "-rf", write.Path.Value);
            else if (OperatingSystem.IsWindows())
                PortableDisk.Perform(write);
            else if (SystemCall(write) != 0)
                throw new DiskException(write.Path, Marshal.GetLastPInvokeError());
            if (write.Kind is WriteKind.MakeFolder or WriteKind.MakePipe or WriteKind.MakeFile or WriteKind.SetMode)
                SetAttributes(write);
        }
        catch (UnauthorizedAccessException)
        {
            var unreadable =
                write.Kind == WriteKind.MakeFile && write.From is { } from && !FileSystem.CanRead(AbsPath.From(from));
            throw new DiskException(
                write.Path,
                DiskException.AccessDenied,
                unreadable ? $"{write.From} cannot be read" : "Permission denied"
            );
        }
        catch (IOException error) when (error is not DiskException)
        {
            // On Unix, .NET leaves the C library's error number in HResult.
            throw error.HResult is > 0 and < 200
                ? new DiskException(write.Path, error.HResult)
                : new DiskException(write.Path, 0, error.Message);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new DiskException(write.Path, 0, "File too large");
        }
    }

    private static void RunTool(Write write, string program, params string[] arguments)
    {
        if (new Invocation(Machine.Current(), program, arguments).Capture() is { Succeeded: false } failure)
            throw new DiskException(write.Path, 0, failure.Complaint);
    }

    private static int SystemCall(Write write) =>
        write.Kind switch
        {
            WriteKind.MakeFolder => Libc.mkdir(write.Path.Value, (uint)write.Mode),
            WriteKind.MakePipe => Libc.mkfifo(write.Path.Value, (uint)write.Mode),
            WriteKind.MakeLink => Libc.symlink(write.From!, write.Path.Value),
            WriteKind.HardLink => Libc.link(write.From!, write.Path.Value),
            WriteKind.Rename => Libc.rename(write.From!, write.Path.Value),
            WriteKind.RenameToNew => RenameToNew(write),
            WriteKind.Exchange => RenameWith(write, Libc.RenameExchange, macFlag: 2),
            WriteKind.Delete => Libc.unlink(write.Path.Value),
            WriteKind.RemoveFolder => Libc.rmdir(write.Path.Value),
            WriteKind.Flush or WriteKind.FlushFileSystem => Flush(write),
            _ => 0,
        };

    private static int RenameWith(Write write, uint linuxFlag, uint macFlag)
    {
        try
        {
            return OperatingSystem.IsMacOS()
                ? Libc.renamex_np(write.From!, write.Path.Value, macFlag)
                : Libc.renameat2(Libc.CurrentFolder, write.From!, Libc.CurrentFolder, write.Path.Value, linuxFlag);
        }
        catch (EntryPointNotFoundException)
        {
            Marshal.SetLastPInvokeError(DiskException.InvalidArgument);
            return -1;
        }
    }

    private static int RenameToNew(Write write)
    {
        if (RenameWith(write, Libc.RenameNoReplace, macFlag: 4) == 0)
            return 0;
        var error = new DiskException(write.Path, Marshal.GetLastPInvokeError());
        if (!error.IsUnsupported)
            throw error;
        return FileSystem.Exists(write.Path)
            ? throw new DiskException(write.Path, DiskException.AlreadyExists)
            : Libc.rename(write.From!, write.Path.Value);
    }

    private static int Flush(Write write)
    {
        var descriptor = Libc.open(write.Path.Value, Libc.ReadOnlyCloseOnExec);
        // What cannot be opened cannot be flushed by itself; the folder that holds it is.
        if (descriptor < 0)
            return 0;
        var result =
            write.Kind == WriteKind.Flush ? Libc.fsync(descriptor)
            : OperatingSystem.IsMacOS() ? Libc.fcntl(descriptor, Libc.FullFlush)
            : Libc.syncfs(descriptor);
        var number = Marshal.GetLastPInvokeError();
        _ = Libc.close(descriptor);
        return result != 0 && new DiskException(write.Path, number) is { IsUnsupported: false } error ? throw error : 0;
    }

    private static void MakeFile(Write write)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = (UnixFileMode)FileModes.PrivateFile;
        using var file = new FileStream(write.Path.Value, options);
        if (write.From is null)
        {
            file.Write(write.Bytes.Span);
            return;
        }
        using var from = FileSystem.OpenRead(AbsPath.From(write.From));
        from.CopyTo(file);
        if (write.From == write.Like?.Value)
            File.SetLastWriteTimeUtc(file.SafeFileHandle, File.GetLastWriteTimeUtc(from.SafeFileHandle));
    }

    private static void Overwrite(Write write)
    {
        using var from = FileSystem.OpenRead(AbsPath.From(write.From!));
        using var file = new FileStream(
            write.Path.Value,
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite,
            bufferSize: 0
        );
        from.CopyTo(file);
        file.SetLength(file.Position);
        file.Flush(flushToDisk: true);
    }

    private static void SetAttributes(Write write)
    {
        if (OperatingSystem.IsWindows())
            return;
        if (write.Like is { } like)
            UnixAttributes.Copy(like, write.Path);
        // mkdir has already set a mode that the umask lets through, and kept an inherited set-group-ID bit.
        if (write.Kind == WriteKind.MakeFolder && (write.Mode & ~FileModes.NewFolder) == 0)
            return;
        try
        {
            File.SetUnixFileMode(write.Path.Value, (UnixFileMode)write.Mode);
        }
        catch (UnauthorizedAccessException) when (write.Kind != WriteKind.SetMode)
        {
            // The entry is our own, so this file system has no modes (FAT, some network shares).
        }
    }
}
