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

/// <summary>Renders Scriban templates for one machine.</summary>
public sealed class Renderer(Configuration configuration, Vault vault)
{
    private readonly RenderCache cache = new(configuration.Machine);
    private ScriptObject? names;
    private string? fingerprint;

    /// <summary>A template's output, and whether a secret went into it. A known output is rendered only if it is read.</summary>
    public (Content Content, bool IsSecret) Render(FileEntry entry, byte[] source)
    {
        var key = Digest.Of(
            $"{fingerprint ??= TemplateNames.Fingerprint(configuration)}{Digest.Of(source)}{entry.Source}"
        );
        if (cache.Find(key) is var (digest, length))
            return (Content.Later(digest, length, () => RenderBytes(entry, source, NewContext(entry))), false);
        var context = NewContext(entry);
        var content = Content.Of(RenderBytes(entry, source, context));
        if (context is { IsSecret: false, IsVolatile: false })
            cache.Add(key, content, context.Read);
        return (content, context.IsSecret);
    }

    /// <summary>Keeps what was rendered for the next run. Only a command that writes may call it.</summary>
    public void SaveCache() => cache.Save(configuration.Repositories.Select(repository => repository.Root));

    internal string Render(FileEntry entry, string text, IScriptOutput? output = null)
    {
        var context = NewContext(entry);
        if (output is not null)
            context.PushOutput(output);
        return Run(entry, text, context);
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

    /// <summary>Renders text that is no file's content, such as a script or a list of patterns.</summary>
    /// <param name="guesses">If given, the rendering goes on past what it cannot find out.</param>
    public string RenderText(FileEntry entry, string text, Guesses? guesses = null) =>
        Run(entry, text, NewContext(entry, () => new(configuration, entry, RenderPart) { Guesses = guesses }));

    private string RenderPart(FileEntry part, string text, GoRuntime go) => Run(part, text, NewContext(part, () => go));

    private StrictContext NewContext(FileEntry entry, Func<GoRuntime>? go = null) =>
        new(
            new Includes(configuration, entry),
            names ??= TemplateNames.For(configuration),
            vault,
            go ?? (() => new(configuration, entry, RenderPart))
        )
        {
            IsSecret = entry.IsEncrypted,
        };

    private static byte[] RenderBytes(FileEntry entry, byte[] source, StrictContext context)
    {
        var file = EncodedText.Decode(source);
        return file.Encode(Run(entry, file.Text, context));
    }

    private static string Run(FileEntry entry, string text, StrictContext context)
    {
        try
        {
            return Parse(text, entry.Source.Value, entry.IsEncrypted).Render(context);
        }
        catch (ScriptRuntimeException error)
        {
            var cause = Explain(error, context.IsSecret);
            throw (context.IsTranslated || entry.Text is not null) && cause is not SecretUnavailableException
                ? UnrenderedException.From(cause)
                : cause;
        }
        catch (HearthException error) when (entry.Text is not null)
        {
            throw UnrenderedException.From(error);
        }
    }

    private static HearthException Explain(ScriptRuntimeException error, bool isSecret)
    {
        while (error.InnerException is ScriptRuntimeException inner)
            error = inner;
        return error switch
        {
            { InnerException: SecretUnavailableException missing } => missing,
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
                isSecret
                    ? "this expression failed; the cause is withheld, as it may show a secret"
                    : error.OriginalMessage,
                TemplateLocation.Of(error.Span)
            ),
        };
    }
}
