using System.Text.RegularExpressions;
using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>Recognises code that only zsh can run.</summary>
internal static partial class ZshSyntax
{
    public static bool IsIn(string alias) => Common().IsMatch(alias) || HasGlob(new(alias));

    public static bool IsInFunction(Body body) =>
        body.Problem is not null
        || Common().IsMatch(body.Text)
        || HasGlob(body)
        || Expansions().IsMatch(body.Text)
        || body.CommandWords.Any(token =>
            token.Word!.Text
                is "print"
                    or "emulate"
                    or "setopt"
                    or "unsetopt"
                    or "whence"
                    or "autoload"
                    or "zle"
                    or "zstyle"
                    or "zparseopts"
                    or "zmodload"
                    or "compadd"
                    or "compdef"
                    or "unfunction"
                    or "integer"
                    or "float"
                    or "noglob"
                    or "strftime"
                    or "zformat"
                    or "zstat"
                    or "repeat"
                    or "rehash"
                    or "vared"
                    or "bindkey"
                    or "functions"
                    or "pushln"
                    or "_arguments"
                    or "_describe"
                    or "_values"
                    or "_files"
                    or "_alternative"
                    or "add-zsh-hook"
                    or "echoti"
            || (
                token.Word.Text == "read"
                && token.Arguments.Any(each =>
                    each.Word!.Text is { } text
                    && (text.Contains('?') || (text is ['-', ..] && text.Any("kqA".Contains)))
                )
            )
        )
        || PosixStatements.Read(body.Text, isZsh: false).SelectMany(statement => statement.All).Any(IsNotBash);

    // In quotes, the same characters are a regular expression or another program's pattern.
    private static bool HasGlob(Body body) =>
        Glob().Count(body.Text)
        > body.Words.SelectMany(token => token.Word!.AllParts)
            .Sum(part => part is Literal { Quoted: true } text ? Glob().Count(text.Text) : 0);

    private static bool IsNotBash(Statement statement) =>
        statement
            is Unreadable
                or Block { IsFunction: true }
                or Block { Body: [] }
                or FunctionDefinition { Header.Count: > 1 }
        || (statement is Choice { Subject: null } choice && choice.Branches.Exists(branch => branch.Body.Count == 0))
        || (
            statement is Simple { Name: "[[" } test
            && test.Tokens.Exists(token => token.Operator == "|" || token.Operator == "(")
            && !test.Tokens.Exists(token => token.Word?.Bare == "=~")
        );

    [GeneratedRegex(
        @"\$\{[=(~^$]|&[!|]|\(\)\s*\{.*\}\s*$|(^|[;&|]\s*)(noglob|nocorrect|print|whence|setopt|unsetopt|rehash|autoload|zmodload|bindkey|zle|vared|fc)(\s|$)"
    )]
    private static partial Regex Common();

    [GeneratedRegex(@"\*\*/|\*\(")]
    private static partial Regex Glob();

    // Flags, modifiers and subscripts, which count from 1 there, and zsh's own variables.
    [GeneratedRegex(
        @"\$\{?\+\w|\$[=~^]\w|\$#[a-z@]|\$[\w@]+\[|\$\{#?[\w@]+\[[^@*]|\$\{?\w+:([aAehlqQrtu]+|g?s/.*)(?![\w+-])|\$\{\w*:[#|]|\$\{[""]?\$|\s=\(|<\d*->|>[!]|\$\{?(argv|fpath|pipestatus|funcstack|match|L?BUFFER|CURSOR)\b"
    )]
    private static partial Regex Expansions();
}
