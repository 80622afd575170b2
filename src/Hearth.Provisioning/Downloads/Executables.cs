using System.Buffers.Binary;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Provisioning.Downloads;

/// <summary>Tells from a program's headers whether this machine can start it. Nothing is run.</summary>
internal static class Executables
{
    public static bool IsProgram(AbsPath file) =>
        FileSystem.Head(file) is var head
        && (head is [(byte)'#', (byte)'!', ..] || IsEverywhere(head) || SystemOf(head) is not null);

    /// <summary>Completes "it ..."; null if nothing is known to stand in the way.</summary>
    public static string? Obstacle(AbsPath file, Platform platform)
    {
        var head = FileSystem.Head(file);
        if (SystemOf(head) is not { } system)
            return null;
        if (system != platform.Os)
            return $"is for {system}";
        return (ProcessorOf(head), platform) switch
        {
            ("x64", { Os: "macos", Arch: "arm64" }) => Facts.HasRosetta
                ? null
                : "needs Rosetta, which 'softwareupdate --install-rosetta' installs",
            ({ } processor, _) when processor != platform.Arch => $"is for {processor}",
            (not null, { Os: "linux" }) => LackingLibrary(new ElfFile(file)),
            _ => null,
        };
    }

    private static string? LackingLibrary(ElfFile program)
    {
        if (program.Loader is not { } loader)
            return null;
        if (Path.IsPathRooted(loader) && !FileSystem.Follow(AbsPath.From(loader)).Exists)
            return $"needs {(loader.Contains("musl") ? "musl" : "glibc")}, and there is no {loader}";
        return program.NeededGlibc is { } needed && needed > Facts.Glibc && Facts.Glibc is { } own
            ? $"needs glibc {needed}, and this system has {own}"
            : null;
    }

    private static string? SystemOf(byte[] head) =>
        head switch
        {
            [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => "linux",
            [0xCF or 0xCE, 0xFA, 0xED, 0xFE, ..] or [0xCA, 0xFE, 0xBA, 0xBE, ..] => "macos",
            [(byte)'M', (byte)'Z', ..] when !IsEverywhere(head) => "windows",
            _ => null,
        };

    // A program that is a shell script too, as Cosmopolitan makes them.
    private static bool IsEverywhere(byte[] head) => head.AsSpan().StartsWith("MZqFpD"u8);

    private static string? ProcessorOf(byte[] head) =>
        head switch
        {
            [0x7F, _, _, _, 2, 1, ..] when head.Length >= 20 => BinaryPrimitives.ReadUInt16LittleEndian(
                head.AsSpan(18)
            ) switch
            {
                62 => "x64",
                183 => "arm64",
                243 => "riscv64",
                _ => null,
            },
            [0xCF, _, _, _, 7, 0, 0, 1, ..] => "x64",
            [0xCF, _, _, _, 12, 0, 0, 1, ..] => "arm64",
            _ => null,
        };
}
