using Hearth.Config.Schema;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Config.Loading;

/// <summary>Checks a tree against a shape, and stops at the first fault.</summary>
public static class Validator
{
    public static void Check(Node node, Shape shape) => Check(node, shape, "the file");

    private static void Check(Node node, Shape shape, string name)
    {
        switch (shape)
        {
            case TextShape text:
                CheckText(node, text, name);
                break;
            case FlagShape when (node as ScalarNode)?.Flag is null:
                throw Mismatch(node, name, "true or false");
            case ListShape list:
                if (node is TableNode && list.Item is TextShape)
                    throw Mismatch(node, name, "a list");
                foreach (var item in node.AsList)
                    Check(item, list.Item, name);
                break;
            case MapShape map:
                foreach (var entry in RequireTable(node, name).Entries)
                {
                    if (map.KeyProblem?.Invoke(entry.Key) is { } problem)
                        throw HearthException.Invalid(problem, entry.At);
                    CheckEntry(entry, map.Value);
                }
                break;
            case RecordShape record:
                CheckRecord(node, record, name);
                break;
            case ConditionShape:
                foreach (var item in node.AsList.Where(item => item is not ScalarNode))
                    CheckRecord(item, ConditionKeys.Tests, name);
                break;
        }
    }

    private static void CheckEntry(Entry entry, Shape shape)
    {
        if (!entry.Value.IsFalse)
            Check(entry.Value, shape, entry.Key);
    }

    private static void CheckText(Node node, TextShape shape, string name)
    {
        if (node is not ScalarNode { IsBlank: false, Text: var text })
            throw Mismatch(node, name, "text");
        if (text.Contains('\0'))
            throw HearthException.Invalid($"'{name}' holds a zero character, which no path or command can", node.At);
        if (shape.Choices is { } choices && !choices.Contains(text))
            throw HearthException.Invalid(
                $"'{name}' cannot be '{text}'{Words.DidYouMean(text, choices)}",
                node.At,
                $"use {Words.List(choices, "or")}"
            );
        if (shape.Problem?.Invoke(text) is { } problem)
            throw HearthException.Invalid(problem, node.At);
    }

    private static void CheckRecord(Node node, RecordShape shape, string name)
    {
        if (shape.AcceptsTrue && (node.IsTrue || node.IsBlank))
            return;
        if (node is not TableNode && shape.Shorthand is { } shorthand)
        {
            Check(node, shape.Find(shorthand)!.Shape, name);
            return;
        }
        if (node is not TableNode && shape.AcceptsTrue)
            throw Mismatch(node, name, "true, false or a table");
        var table = RequireTable(node, name);
        foreach (var entry in table.Entries)
        {
            if (shape.IsConditional && entry.Key == "when")
                CheckEntry(entry, ConditionKeys.When.Shape);
            else if (shape.IsConditional && entry.Key == "else")
                CheckEntry(
                    table["when"] is null ? throw HearthException.Invalid("'else' needs a 'when'", entry.At) : entry,
                    shape
                );
            else
                CheckEntry(entry, shape.Find(entry.Key)?.Shape ?? shape.Others ?? throw Unknown(entry, shape, name));
        }
    }

    private static TableNode RequireTable(Node node, string name) =>
        node is TableNode or ScalarNode { Kind: ScalarKind.Null }
            ? node.AsTable
            : throw Mismatch(node, name, "a table");

    private static HearthException Unknown(Entry entry, RecordShape shape, string name)
    {
        List<string> keys =
        [
            .. shape.Fields.Select(field => field.Key),
            .. shape.IsConditional ? ["when", "else"] : Array.Empty<string>(),
        ];
        var suggestion = Words.DidYouMean(entry.Key, keys);
        var hint =
            suggestion.Length > 0 ? null
            : RootSchema.Repository.Find(entry.Key) is not null && name != "the file"
                ? $"'{entry.Key}' belongs at the top level; in TOML that is above the first [table]"
            : RootSchema.Local.Find(entry.Key) is not null && shape.Find("profiles") is not null
                ? $"'{entry.Key}' is a setting of one machine, and belongs in ~/.config/hearth/local.toml"
            : shape.Shorthand is not null && entry.At.File?.EndsWith(".toml", StringComparison.Ordinal) == true
                ? $"a name with a dot needs quotes; the keys here are {Words.List(keys)}"
            : $"the keys here are {Words.List(keys)}";
        return HearthException.Invalid($"unknown key '{entry.Key}'{suggestion}", entry.At, hint);
    }

    private static HearthException Mismatch(Node node, string name, string wanted)
    {
        var found = node switch
        {
            TableNode => "a table",
            ListNode => "a list",
            { IsBlank: true } => "empty",
            { AsText.Length: > 40 } => "text",
            _ => $"'{node.AsText}'",
        };
        return HearthException.Invalid(
            $"{(name == "the file" ? name : $"'{name}'")} must be {wanted}, but is {found}",
            node.At
        );
    }
}
