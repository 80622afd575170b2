using System.Text;
using Hearth.Config.Reading;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Text;

namespace Hearth.Files.Templates.Go;

/// <summary>Functions that run a program of the repository's choosing, which they do only after consent.</summary>
internal sealed class GoPrograms(GoRuntime go)
{
    private Machine Machine => go.Setting.Machine;

    public GoFunction? Find(string name) =>
        name switch
        {
            "output" or "outputList" => a =>
                Known(string.Join(' ', WordsOf(a))) is { } line
                    ? line + "\n"
                    : Run(a, WordsOf(a), outcome => Printed(outcome, a)),
            "exec" => a => Run(a, WordsOf(a), outcome => outcome.Succeeded),
            "jq" => a =>
                Run(
                    a,
                    ["jq", "--compact-output", $"[{a.Text(0)}\n]"],
                    outcome => GoData.Parse(Printed(outcome, a), Syntax.Json),
                    GoFormats.Json(a[1])
                ),
            "decrypt" => a => Secret(go.Setting.Vault.Chezmois.Decrypt(go.Entry, EncodedText.Empty.Encode(a.Text(0)))),
            "encrypt" => a =>
                StrayBytes.Decode(go.Setting.Vault.Chezmois.Encrypt(go.Entry, EncodedText.Empty.Encode(a.Text(0)))),
            "completion" => a => Run(a, ["chezmoi", "completion", a.Text(0)], outcome => Printed(outcome, a)),
            "ioreg" when Machine.Facts.Os != "macos" => _ => GoValues.TableOf([]),
            _ => null,
        };

    private static string[] WordsOf(GoArguments a) =>
        [a.Text(0), .. Enumerable.Range(1, a.Count - 1).SelectMany(a.Texts)];

    private string Printed(Outcome outcome, GoArguments a) =>
        outcome.Succeeded
            ? StrayBytes.Decode(outcome.Bytes)
            : throw new UnrenderedException(
                $"{outcome.Invocation.Program} exited with code {outcome.ExitCode}"
                    + (
                        outcome.Error.Trim() is { Length: > 0 } said && !go.Usage.IsSecret
                            ? ": " + said.Split('\n')[^1]
                            : ""
                    ),
                a.At
            );

    private string Secret(byte[] plain)
    {
        go.Usage.IsSecret = true;
        go.Setting.Vault.Watch(StrayBytes.Decode(plain).Trim());
        return StrayBytes.Decode(plain);
    }

    private object? Run(GoArguments a, string[] words, Func<Outcome, object?> read, string input = "") =>
        go.WithConsent($"run {Words.OneLine(go.Usage.IsSecret ? words[0] : string.Join(' ', words))}", a.At, () =>
            Machine.HasCommand(words[0])
                ? read(
                    new Invocation(Machine, words[0], words[1..]) { Input = Encoding.UTF8.GetBytes(input) }.Capture()
                )
                : go.Lacking($"it needs '{words[0]}', which is not installed", null, a.At)
        );

    /// <summary>The answers that take no program, and so no consent.</summary>
    private string? Known(string command) =>
        command switch
        {
            "uname" or "uname -s" => Uname.System(Machine.Facts),
            "uname -m" => Uname.Processor(Machine.Facts),
            "uname -r" when Machine.Facts.Os == "linux" => Uname.Kernel("osrelease"),
            "hostname -s" => Machine.Facts.Host,
            "hostname" or "uname -n" when Machine.Facts.Os == "linux" => Uname.Kernel("hostname"),
            "whoami" or "id -un" => Machine.Facts.User,
            _ => null,
        };
}
