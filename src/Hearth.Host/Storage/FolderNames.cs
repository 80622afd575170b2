using System.Runtime.InteropServices;

namespace Hearth.Host.Storage;

/// <summary>The names in a folder and no more. <see cref="FileSystem.List"/> costs two calls for each link in it.</summary>
public static unsafe class FolderNames
{
    // Of d_name in 64-bit Linux's struct dirent.
    private const int NameOffset = 19;

    /// <summary>In no order.</summary>
    public static List<string> Of(AbsPath folder) =>
        (OperatingSystem.IsLinux() && Environment.Is64BitProcess ? Read(folder) : null)
        ?? FileSystem.List(folder).ConvertAll(entry => entry.Name);

    private static List<string>? Read(AbsPath folder)
    {
        var (names, handle) = (new List<string>(), (nint)Libc.opendir(folder.Value));
        if (handle == 0)
            return null;
        byte* entry;
        while ((entry = Libc.readdir((void*)handle)) is not null)
        {
            if (Marshal.PtrToStringUTF8((nint)(entry + NameOffset)) is not (null or "." or "..") and var name)
                names.Add(name);
        }
        var isWhole = Marshal.GetLastPInvokeError() == 0;
        _ = Libc.closedir((void*)handle);
        return isWhole ? names : null;
    }
}
