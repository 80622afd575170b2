namespace Hearth.Engine.Parts;

/// <summary>
/// How to own one piece of a text. A memo is what the format must remember between runs, such as the values that it
/// replaced; hearth stores it without looking inside.
/// </summary>
public interface IPartFormat
{
    /// <summary>Stored with the memo, so that a piece can be erased when nothing asks for it any more.</summary>
    string Name { get; }

    (string Text, string Memo) Write(string text, string id, string body, string? memo);

    /// <summary>Whether someone changed the piece since it was written.</summary>
    bool IsEdited(string text, string id, string memo);

    string Erase(string text, string id, string memo);
}
