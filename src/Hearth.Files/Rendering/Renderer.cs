using System.Text;
using Hearth.Config.Model;
using Hearth.Engine.Resources;
using Hearth.Files.Secrets;
using Hearth.Files.Templates;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace Hearth.Files.Rendering;

/// <summary>Renders templates for one machine: Scriban's, and Go's by translating them.</summary>
public sealed class Renderer(Configuration configuration, Vault vault)
{
    private readonly RenderCache cache = new(configuration.Machine);
    private ScriptObject? names;
    private string? fingerprint;
    private string? goFingerprint;

    private GoSetting Setting => field ??= new(configuration, vault, RenderPart);

    /// <summary>A template's output. A known output is rendered only if it is read.</summary>
    /// <param name="status">Of its source, which <paramref name="read"/> gives as plain bytes.</param>
    public Rendered Render(FileEntry entry, FileStatus status, Func<byte[]> read)
    {
        var source = new Lazy<byte[]>(read, isThreadSafe: false);
        var key = Digest.Of(
            string.Concat(
                fingerprint ??= TemplateNames.Fingerprint(configuration),
                entry.IsGoTemplate ? goFingerprint ??= ChezmoiNames.Fingerprint(configuration) : "",
                entry.IsGoTemplate ? entry.Target.Value : "",
                status.IsFile && entry is { Text: null, IsEncrypted: false }
                    ? Content.OfFile(entry.Source, status).Digest
                    : Digest.Of(source.Value),
                entry.Source.Value
            )
        );
        if (cache.Find(key) is var (digest, length, isBlank))
            return new(Content.Later(digest, length, () => RenderBytes(entry, source.Value, NewContext(entry))), false)
            {
                KnownBlank = isBlank,
            };

        var context = NewContext(entry);
        var content = Content.Of(RenderBytes(entry, source.Value, context));
        var isNothing = string.IsNullOrWhiteSpace(EncodedText.Decode(content.Bytes).Text);
        if (context.Usage is { IsSecret: false, IsVolatile: false })
            cache.Add(key, content, isNothing, context.Usage.Read);
        return new(content, context.Usage.IsSecret) { KnownBlank = isNothing };
    }

    /// <summary>Keeps what was rendered for the next run. Only a command that writes may call it.</summary>
    public void SaveCache() => cache.Save(configuration.Repositories.Select(repository => repository.Root));

    /// <summary>Renders text that is no file's content, such as a script or a list of patterns.</summary>
    /// <param name="guesses">If given, the rendering goes on past what it cannot find out.</param>
    public string RenderText(FileEntry entry, string text, Guesses? guesses = null) =>
        Run(entry, text, NewContext(entry, usage => new(Setting, entry, usage) { Guesses = guesses }));

    /// <param name="input">What the template sees as <c>.chezmoi.stdin</c>.</param>
    internal (byte[] Bytes, bool IsSecret) RenderGo(FileEntry entry, byte[] source, byte[]? input = null)
    {
        entry = entry with { IsGoTemplate = true };
        var context = NewContext(entry, usage => new(Setting, entry, usage) { Input = input });
        return (RenderBytes(entry, source, context), context.Usage.IsSecret);
    }

    internal string Render(FileEntry entry, string text) => Run(entry, InScriban(entry, text).Text, NewContext(entry));

    internal TracedOutput Trace(FileEntry entry, string text)
    {
        var (translation, context) = (InScriban(entry, text), NewContext(entry));
        var output = new TracedOutput(translation);
        context.PushOutput(output);
        output.Text = Run(entry, translation.Text, context);
        return output;
    }

    internal static Template Parse(string text, string file, bool isSecret = false)
    {
        var template = Template.Parse(text, file);
        return
            template.HasErrors
            && template.Messages.First(message => message.Type == ParserMessageType.Error) is var first
            ? throw HearthException.Invalid(
                isSecret ? "this template cannot be parsed" : first.Message,
                TemplateLocation.Of(first.Span)
            )
            : template;
    }

    private static Translation InScriban(FileEntry entry, string text)
    {
        try
        {
            return entry.IsGoTemplate ? GoTemplate.Map(text, entry.Source.Value) : new(text, [(0, 0, text.Length)]);
        }
        catch (HearthException error)
        {
            throw entry.IsEncrypted ? new("this template cannot be parsed", error.At) : UnrenderedException.From(error);
        }
    }

    private string RenderPart(FileEntry part, string text, GoRuntime go) =>
        Run(part, text, NewContext(part, _ => go, go.Usage));

    private StrictContext NewContext(FileEntry entry, Func<Usage, GoRuntime>? go = null, Usage? usage = null) =>
        new(
            new Includes(configuration, entry),
            names ??= TemplateNames.For(configuration),
            vault,
            go ?? (used => new(Setting, entry, used)),
            usage ?? new() { IsSecret = entry.IsEncrypted }
        )
        {
            FollowsGo = entry.IsGoTemplate,
        };

    private static byte[] RenderBytes(FileEntry entry, byte[] source, StrictContext context)
    {
        var file = EncodedText.Decode(source);
        if (entry.IsGoTemplate && file.Encoding.CodePage != Encoding.UTF8.CodePage)
            throw new UnrenderedException(
                "a template that is not UTF-8 is not supported",
                new Location(entry.Source.Value, 1)
            );
        var text = Run(entry, InScriban(entry, file.Text).Text, context);
        return context.Encoding is { } asked ? [.. asked.Preamble, .. asked.GetBytes(text)] : file.Encode(text);
    }

    private static string Run(FileEntry entry, string text, StrictContext context)
    {
        context.Usage.IsVolatile |= entry.IsGoTemplate && ChezmoiNames.AreFleetingIn(text);
        var isForeign = entry.Text is not null || entry.IsGoTemplate;
        try
        {
            return Parse(text, entry.Source.Value, entry.IsEncrypted).Render(context);
        }
        catch (ScriptRuntimeException) when (context.Usage.IsAborted && entry.Text is null)
        {
            return "";
        }
        catch (ScriptRuntimeException error)
        {
            var cause = Explain(error, context.Usage.IsSecret);
            throw cause is SecretUnavailableException ? cause
            : context.IsTranslated || isForeign ? UnrenderedException.From(cause)
            : cause is WithheldException ? cause
            : GoSyntaxHint.Added(cause, text);
        }
        catch (HearthException error)
        {
            throw isForeign ? UnrenderedException.From(error) : GoSyntaxHint.Added(error, text);
        }
    }

    private static HearthException Explain(ScriptRuntimeException error, bool isSecret)
    {
        while (error.InnerException is ScriptRuntimeException inner)
            error = inner;
        return error switch
        {
            { InnerException: SecretUnavailableException or WithheldException } => (HearthException)
                error.InnerException,
            { InnerException: HearthException known } => HearthException.Invalid(
                known.Message,
                known.At ?? TemplateLocation.Of(error.Span),
                known.Hint
            ),
            ScriptParserRuntimeException { ParserMessages: [var first, ..] } => HearthException.Invalid(
                first.Message,
                TemplateLocation.Of(first.Span)
            ),
            // Scriban's message may quote the value that it tripped on.
            _ => HearthException.Invalid(
                isSecret ? Usage.CauseWithheld : error.OriginalMessage,
                TemplateLocation.Of(error.Span)
            ),
        };
    }
}
