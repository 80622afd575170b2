using System.Text;

namespace Hearth.Host.Storage;

/// <summary>Carries an entry's owner and extended attributes (ACLs, security labels) over, as far as rights allow.</summary>
internal static class UnixAttributes
{
    private const int Largest = 65536;

    public static unsafe void Copy(AbsPath from, AbsPath to)
    {
        var (old, made) = (FileSystem.Status(from), FileSystem.Status(to));
        if (old.Type != made.Type)
            return;
        if (old.Owner != made.Owner || old.Group != made.Group)
            _ = Libc.lchown(to.Value, old.Owner, old.Group);
        if (Names(from, null, 0) <= 0)
            return;

        fixed (byte* buffer = new byte[Largest])
        {
            var length = Names(from, buffer, Largest);
            var names = Encoding.UTF8.GetString(buffer, (int)Math.Max(length, 0));
            foreach (var name in names.Split('\0', StringSplitOptions.RemoveEmptyEntries))
                CopyOne(from, to, name, buffer);
        }
    }

    private static unsafe nint Names(AbsPath path, byte* buffer, nint size) =>
        OperatingSystem.IsMacOS()
            ? Libc.listxattr(path.Value, buffer, size, Libc.AttributeNoFollow)
            : Libc.llistxattr(path.Value, buffer, size);

    private static unsafe void CopyOne(AbsPath from, AbsPath to, string name, byte* buffer)
    {
        if (OperatingSystem.IsMacOS())
        {
            if (Libc.getxattr(from.Value, name, buffer, Largest, 0, Libc.AttributeNoFollow) is >= 0 and var length)
                _ = Libc.setxattr(to.Value, name, buffer, length, 0, Libc.AttributeNoFollow);
        }
        else if (Libc.lgetxattr(from.Value, name, buffer, Largest) is >= 0 and var size)
            _ = Libc.lsetxattr(to.Value, name, buffer, size, 0);
    }
}
