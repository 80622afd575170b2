using System.Diagnostics;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Provisioning.Running;

/// <summary>
/// Sends the writes that need root to one hearth started under sudo, and makes the others itself. The journal, the
/// plan and every decision stay in the user's process.
/// </summary>
public sealed class PrivilegedDisk(Machine machine, Sudo sudo, IReadOnlyList<AbsPath> repositories) : IDisposable
{
    /// <summary>The hidden command that <see cref="Serve"/> answers to.</summary>
    public const string HelperCommand = "write-as-root";

    private const int NotPermitted = 1;
    private Places? realPlaces;
    private Process? helper;

    /// <summary>Whether changing this path takes root's rights.</summary>
    public static bool NeedsRoot(AbsPath path, Places places) =>
        !Facts.IsRoot
        && !places.IsPersonal(path)
        && !FileSystem.CanWrite(path.Ancestors().FirstOrDefault(FileSystem.IsFolder, path));

    /// <summary>Carries out writes until its input ends, answering each with an error number.</summary>
    public static void Serve(Stream input, Stream output)
    {
        using var requests = new BinaryReader(new BufferedStream(input));
        using var answers = new BinaryWriter(output);
        while (requests.BaseStream.ReadByte() is >= 0 and var kind)
        {
            var write = new Write((WriteKind)kind, AbsPath.From(requests.ReadString()))
            {
                Mode = requests.ReadInt32(),
                From = requests.ReadString() is { Length: > 0 } from ? from : null,
                Like = requests.ReadString() is { Length: > 0 } like ? AbsPath.From(like) : null,
                Bytes = requests.ReadBytes(requests.ReadInt32()),
            };
            var (number, reason) = (0, "");
            try
            {
                Disk.Local.Perform(write);
            }
            catch (DiskException error)
            {
                (number, reason) = (error.Number, error.Reason);
            }
            answers.Write(number);
            answers.Write(reason);
            answers.Flush();
        }
    }

    public void Perform(Write write)
    {
        // A backup or a replacement of a system file must keep that file's owner, which only root can give.
        if (
            write.Like is { } like
            && IsSystem(write.Path, like)
            && FileSystem.Status(like).Owner != FileSystem.Follow(machine.Home).Owner
            && HasRoot()
        )
        {
            Send(write);
            return;
        }
        try
        {
            Disk.Local.Perform(write);
        }
        catch (DiskException error) when (error.Number is NotPermitted or DiskException.AccessDenied)
        {
            var from = write is { Kind: not WriteKind.MakeLink, From: { } path } ? AbsPath.From(path) : write.Path;
            if (!IsSystem(write.Path, from) || !HasRoot())
                throw;
            // A copy that could not read its source has left an empty file.
            if (write.Kind == WriteKind.MakeFile && FileSystem.Status(write.Path) is { IsFile: true, Size: 0 })
                Disk.Local.Delete(write.Path);
            Send(write);
        }
    }

    public void Dispose()
    {
        helper?.StandardInput.BaseStream.Dispose();
        helper?.WaitForExit();
        helper?.Dispose();
    }

    private bool HasRoot() => helper is not null || sudo.Acquire();

    /// <summary>Outside the user's own folders, or among the backups of what is. A locked home or repository stays an error.</summary>
    private bool IsSystem(params AbsPath[] paths)
    {
        var places = machine.Places;
        realPlaces ??= new(
            FileSystem.Resolve(places.Home),
            FileSystem.Resolve(places.ConfigHome),
            FileSystem.Resolve(places.DataHome),
            FileSystem.Resolve(places.StateHome),
            FileSystem.Resolve(places.CacheHome)
        );
        var roots = repositories.Concat(repositories.Select(FileSystem.Resolve));
        return paths.Any(path =>
            !(places.IsPersonal(path) || realPlaces.IsPersonal(path) || roots.Any(path.IsWithin))
            || (path.IsWithin(places.StateNow) && path.Value.Contains("/backups/root/", StringComparison.Ordinal))
        );
    }

    private void Send(Write write)
    {
        // Only the build that runs on an installed .NET needs the variable.
        string[] keep = machine.Variable("DOTNET_ROOT") is { } root ? ["env", $"DOTNET_ROOT={root}"] : [];
        helper ??= new Invocation(machine, "sudo", ["-n", .. keep, Machine.Self.Value, HelperCommand]).Start(
            input: true,
            output: true,
            error: false
        );
        int number;
        string reason;
        try
        {
            using var request = new MemoryStream();
            using var fields = new BinaryWriter(request);
            fields.Write((byte)write.Kind);
            fields.Write(write.Path.Value);
            fields.Write(write.Mode);
            fields.Write(write.From ?? "");
            fields.Write(write.Like?.Value ?? "");
            fields.Write(write.Bytes.Length);
            fields.Write(write.Bytes.Span);
            request.WriteTo(helper.StandardInput.BaseStream);
            helper.StandardInput.BaseStream.Flush();
            using var answer = new BinaryReader(
                helper.StandardOutput.BaseStream,
                System.Text.Encoding.UTF8,
                leaveOpen: true
            );
            (number, reason) = (answer.ReadInt32(), answer.ReadString());
        }
        catch (IOException)
        {
            // The rollback that follows starts another.
            helper = null;
            throw new DiskException(write.Path, 0, "sudo did not run hearth");
        }
        if (reason.Length > 0)
            throw new DiskException(write.Path, number, reason);
    }
}
