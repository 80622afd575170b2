namespace Hearth.Files.Keys;

/// <summary>One key of a settings file.</summary>
/// <param name="Spelling">Its value as written.</param>
/// <param name="Meaning">The same for every spelling of one value.</param>
internal sealed record Setting(string[] Path, string Spelling, string Meaning);

/// <summary>Reads and changes single keys of a text, leaving every other character.</summary>
internal interface IKeySyntax
{
    string Name { get; }

    /// <summary>The keys that hold a value rather than more keys, in order.</summary>
    List<Setting> Leaves(string text);

    /// <summary>What is at a path, be it a value or a table.</summary>
    Setting? Find(string text, string[] path);

    string Set(string text, string[] path, string spelling);

    string Remove(string text, string[] path);

    /// <summary>The text without the table at a path, if that table is empty.</summary>
    string Prune(string text, string[] path);

    /// <summary>The same for every spelling of one path.</summary>
    string Identify(string[] path);

    /// <summary>The syntax with which to write these settings, which may show how their file is read.</summary>
    IKeySyntax For(List<Setting> wanted) => this;
}
