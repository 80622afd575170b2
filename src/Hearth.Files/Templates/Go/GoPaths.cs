using Scriban.Runtime;

namespace Hearth.Files.Templates.Go;

/// <summary>Functions that reach into nested dicts, as modify_ templates do.</summary>
internal static class GoPaths
{
    public static GoFunction? Find(string name) =>
        name switch
        {
            "setValueAtPath" => a => Set(a[2] as ScriptObject ?? [], KeysOf(a), GoValues.Copy(a[1])),
            "deleteValueAtPath" => a =>
            {
                (GoCollections.Dig(a[1], KeysOf(a)[..^1]) as ScriptObject)?.Remove(KeysOf(a)[^1]);
                return a[1];
            },
            "pruneEmptyDicts" => a => Prune(a.Table(0)),
            _ => null,
        };

    private static string[] KeysOf(GoArguments a) =>
        (a[0] is string path ? path.Split('.') : [.. a.Texts(0)]) is [_, ..] keys && !keys.Contains("")
            ? keys
            : throw new ArgumentException("the path has an empty key");

    private static ScriptObject Set(ScriptObject table, string[] keys, object? value)
    {
        table[keys[0]] = keys is [_] ? value : Set(table[keys[0]] as ScriptObject ?? [], keys[1..], value);
        return table;
    }

    private static ScriptObject Prune(ScriptObject table)
    {
        foreach (
            var key in table.Keys.Where(key => table[key] is ScriptObject inner && Prune(inner).Count == 0).ToList()
        )
            table.Remove(key);
        return table;
    }
}
